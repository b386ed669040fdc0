with joined as (
    select
        screened.* exclude (study_id), -- noqa: RF02
        duplicates.duplicate_of,
        coalesce(screened.brood_id in (
            select juveniles.brood_id
            from {{ ref('int_genetics__screened') }} as juveniles
            inner join {{ kept('stg_genetics__parentage') }} as parentage
                on juveniles.sample_id = parentage.offspring_id
        ), false) as is_parentage_given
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
    screened.* exclude (screened_as, has_enough_loci), -- noqa: RF02
    coalesce(screened.screened_as, case
        when screened.role = 'juvenile' and coalesce(
            screened.age > 0,
            screened.fork_length_mm
            > weeks.typical_length_mm * {{ setting('yearling_length_ratio', 'screened.brood_id') }}
        ) then 'yearling'
    end) as left_out_as
from screened
left join weeks on screened.brood_id = weeks.brood_id and screened.week = weeks.week
