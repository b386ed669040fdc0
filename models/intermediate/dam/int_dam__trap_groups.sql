with samples as (
    select
        runs.study_id,
        samples.*
    from {{ ref('int_shared__trap_samples') }} as samples
    inner join {{ ref('int_shared__dam_runs') }} as runs
        on
            samples.dam = runs.dam
            and samples.species = runs.species
            and samples.collected_on between runs.start_date and runs.end_date
    where runs.is_fall_chinook and samples.is_random_sample
)

select
    samples.study_id,
    weeks.week_start,
    samples.origin,
    if(samples.origin = 'wild', null, samples.parent_hatchery) as stock,
    samples.total_age,
    count(*) as n_fish,
    count(*) filter (samples.sex = 'female') as n_female,
    count(*) filter (samples.sex = 'male') as n_male
from samples
inner join {{ ref('int_dam__weeks') }} as weeks
    on
        samples.study_id = weeks.study_id
        and samples.collected_on between weeks.week_start and weeks.week_end
group by all
