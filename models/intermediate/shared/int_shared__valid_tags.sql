with samples as (
    select
        runs.study_id as run_id,
        samples.*,
        -- Where a trap does not tag clipped fish, those that came with a tag are no random sample.
        coalesce(samples.origin != 'hatchery', true)
        or avg((samples.tag_code is not null)::integer)
            over (partition by runs.study_id, samples.origin)
        > 0.5 as is_tagged_class
    from {{ ref('int_shared__trap_samples') }} as samples
    inner join {{ ref('int_shared__dam_runs') }} as runs
        on
            samples.dam = runs.dam
            and samples.species = runs.species
            and samples.collected_on between runs.start_date and runs.end_date
    where samples.is_random_sample and samples.is_valid
)

select
    run_id,
    tag_code,
    origin,
    collected_on,
    sample_id,
    _file,
    _line
from samples
where tag_code is not null and is_tagged_class
qualify row_number() over (partition by run_id, tag_code order by collected_on, sample_id) = 1
