with listed as (
    select
        juveniles.brood_id,
        parentage.offspring_id,
        is_unsampled_parent(coalesce(parentage.father_id, '*'))
        and is_unsampled_parent(coalesce(parentage.mother_id, '*')) as is_unassigned
    from {{ ref('int_genetics__screened') }} as juveniles
    inner join {{ kept('stg_genetics__parentage') }} as parentage
        on juveniles.sample_id = parentage.offspring_id
),

joined as (
    select
        screened.* exclude (study_id), -- noqa: RF02
        duplicates.duplicate_of,
        (
            select bool_and(listed.is_unassigned) from listed
            where listed.offspring_id = screened.sample_id
        ) as is_unassigned,
        coalesce(screened.brood_id in (select listed.brood_id from listed), false)
            as is_parentage_given,
        -- Files that list juveniles with no sampled parent list all that were run.
        coalesce(
            screened.role = 'juvenile'
            and screened.sample_id not in (select listed.offspring_id from listed)
            and screened.brood_id in (
                select listed.brood_id from listed
                where listed.is_unassigned
            ),
            false
        ) as was_not_run,
        -- Listed under the hatchery, say. They may be the parents of any brood of their year.
        screened.role = 'broodstock'
        and bool_and(screened.role = 'broodstock') over (partition by screened.brood_id)
            as is_broodstock_apart
    from {{ ref('int_genetics__screened') }} as screened
    left join {{ ref('fit_duplicate_samples') }} as duplicates
        on screened.sample_id = duplicates.sample_id
),

screened as (
    select
        *,
        case
            -- Parentage from elsewhere may come with sample details alone.
            when
                alleles is null and not (
                    is_parentage_given and count(alleles) over (partition by brood_id, role) = 0
                )
                then 'no_genotype'
            when not has_enough_loci and alleles is not null then 'too_few_loci'
            when duplicate_of is not null then 'duplicate'
            when role = 'juvenile' and origin = 'hatchery' then 'hatchery'
            when was_not_run then 'not_in_parentage'
        end as screened_as
    from joined
),

weeks as (
    select
        brood_id,
        week,
        median(fork_length_mm) as typical_length_mm
    from screened
    where role = 'juvenile' and origin is distinct from 'hatchery' and duplicate_of is null
    group by brood_id, week
    having count(fork_length_mm) >= 3
)

select
    screened.* exclude (screened_as, has_enough_loci, was_not_run), -- noqa: RF02
    coalesce(screened.screened_as, case
        when screened.role = 'juvenile' and coalesce(
            screened.age > 0,
            screened.fork_length_mm
            > weeks.typical_length_mm * {{ setting('yearling_length_ratio', 'screened.brood_id') }}
        ) then 'yearling'
    end) as left_out_as
from screened
left join weeks on screened.brood_id = weeks.brood_id and screened.week = weeks.week
