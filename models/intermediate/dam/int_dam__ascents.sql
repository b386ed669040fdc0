with climbs as (
    select
        runs.study_id,
        runs.dam,
        reads.tag_code,
        reads.ascent_number,
        min(reads.passed_on) as passed_on,
        min(reads.detected_at) as detected_at,
        arg_min(reads.is_by_day, (reads.passed_on, reads.detected_at, reads.is_by_day)) as is_by_day
    from {{ kept('stg_dam__ladder_reads') }} as reads
    inner join {{ ref('int_shared__dam_runs') }} as runs
        on
            reads.dam = runs.dam
            and reads.species = runs.species
            and reads.passed_on between runs.first_day and runs.last_day
    -- DART numbers a tag's climbs afresh in each calendar year.
    group by runs.study_id, runs.dam, reads.tag_code, reads.ascent_number, year(reads.passed_on)
),

numbered as (
    select
        *,
        row_number() over (partition by study_id, tag_code order by passed_on, ascent_number)
            as climb
    from climbs
),

-- A fish trapped at the weekend is handled days after the ladder read it.
trapped as (
    select
        numbered.study_id,
        numbered.tag_code,
        numbered.climb,
        samples.collected_on,
        samples.is_random_sample
    from numbered
    inner join {{ ref('int_shared__trap_samples') }} as samples
        on
            numbered.dam = samples.dam
            and numbered.tag_code = samples.tag_code
            and samples.collected_on - numbered.passed_on between -1 and 3
    qualify row_number() over (
        partition by numbered.study_id, samples.sample_id
        order by abs(samples.collected_on - numbered.passed_on - 0.25), numbered.climb
    ) = 1
)

select
    numbered.study_id,
    numbered.tag_code,
    numbered.climb,
    numbered.passed_on,
    numbered.detected_at,
    numbered.is_by_day,
    numbered.ascent_number > 1 or numbered.climb > 1 as is_reascent,
    min(trapped.collected_on) as trapped_on,
    coalesce(bool_or(not trapped.is_random_sample), false) as was_diverted
from numbered
left join trapped
    on
        numbered.study_id = trapped.study_id and numbered.tag_code = trapped.tag_code
        and numbered.climb = trapped.climb
group by all
