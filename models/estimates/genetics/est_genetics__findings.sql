with samples as (
    select * from {{ ref('est_genetics__samples') }}
),

findings as (
    select
        *,
        case left_out_as
            when 'no_genotype' then 'have no genotype, and are left out'
            when 'too_few_loci' then 'have too few loci (see min_loci), and are left out'
            when 'duplicate' then 'have the genotype of another sample, and are left out'
            when
                'not_in_parentage'
                then 'are juveniles that the parentage files omit, and are left out'
        end as finding
    from samples
    union all
    select
        *,
        'are juveniles that the parentage files omit, and count as having unsampled parents'
            as finding
    from samples
    where
        role = 'juvenile' and is_parentage_given and left_out_as is null
        and sample_id not in (
            select parentage.offspring_id from {{ kept('stg_genetics__parentage') }} as parentage
        )
    union all
    select
        *,
        'are tagged fish that belong to no adult run, and are left out' as finding
    from samples
    where
        role = 'tagged' and left_out_as is null
        and sample_id not in (
            select tagged.sample_id from {{ ref('est_genetics__tagged_fish') }} as tagged
            where tagged.sample_id is not null
        )
)

select
    'warning' as severity,
    _file as file,
    min(_line) as line,
    format(
        '{} of its samples, such as {}, {}. See the mart genetic_samples.',
        count(*), arg_min(sample_id, _line), finding
    ) as message
from findings
where finding is not null
group by _file, finding
union all
select
    'warning' as severity,
    redds._file as file,
    min(redds._line) as line,
    'No genotyped brood has the species and place of these redd estimates, so only the genetic '
    || 'estimates in this file calibrate them.' as message
from {{ kept('stg_genetics__redd_estimates') }} as redds
where
    'carcass' in (select samples.role from samples)
    and not exists (
        select 1 from samples
        where
            samples.role = 'carcass'
            and samples.species is not distinct from redds.species
            and keyword(samples.place) = keyword(redds.place)
    )
group by redds._file
