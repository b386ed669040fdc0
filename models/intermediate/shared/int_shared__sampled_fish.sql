{{ compared() }}
select
    fates.run_id,
    fates.tag_code,
    fates.origin,
    fates.population,
    samples.sex,
    samples.total_age,
    samples.brood_year,
    samples.fork_length_mm,
    samples.genetic_stock,
    samples.biosample_id
from {{ ref('int_shared__fates') }} as fates
inner join {{ ref('int_shared__dam_runs') }} as runs on fates.run_id = runs.study_id
inner join {{ ref('int_shared__trap_samples') }} as samples
    on
        runs.dam = samples.dam
        and fates.tag_code = samples.tag_code
        and samples.collected_on between runs.start_date and runs.end_date
-- Of a fish trapped twice, the fuller record counts.
qualify row_number() over (
    partition by fates.run_id, fates.tag_code
    order by samples.total_age is null, samples.sex is null, samples.collected_on, samples.sample_id
) = 1
