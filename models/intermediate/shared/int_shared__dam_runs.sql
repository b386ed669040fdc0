with runs as (
    select
        runs.* replace (species_of(runs.species) as species),
        names.dam,
        names.fallback_sites
    from {{ kept('stg_shared__runs') }} as runs
    left join {{ ref('stg_dam__dam_names') }} as names on dam_key(runs.root_site) = names.name_key
    where runs.life_stage = 'adult'
),

observed_days as (
    select
        dam,
        species,
        counted_on as day
    from {{ ref('stg_dam__window_days') }}
    union
    select
        dam,
        species,
        collected_on as day
    from {{ ref('int_shared__trap_samples') }}
),

spans as (
    select
        runs.run_id,
        min(observed_days.day) as first_day,
        max(observed_days.day) as last_day
    from runs
    inner join observed_days
        on
            runs.dam = observed_days.dam
            and runs.species = observed_days.species
            and observed_days.day between runs.start_date and runs.end_date
    group by runs.run_id
),

summed as (
    select distinct run_id from {{ kept('stg_dam__weeks') }} as weeks
)

select
    runs.run_id as study_id,
    runs.species,
    runs.stock,
    runs.year,
    runs.root_site as place,
    runs.dam,
    runs.fallback_sites,
    runs.start_date,
    runs.end_date,
    spans.first_day,
    spans.last_day,
    summed.run_id is not null as is_summed,
    runs.stock = 'Fall chinook' and spans.first_day is not null as is_fall_chinook,
    {{ setting('max_borrowed_share', 'runs.run_id') }} as max_borrowed_share,
    {{ setting('window_cv', 'runs.run_id') }} as window_cv
from runs
left join spans on runs.run_id = spans.run_id
left join summed on runs.run_id = summed.run_id
where spans.run_id is not null or summed.run_id is not null
