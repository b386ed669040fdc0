{{ compared() }}
with fish as (
    select
        ascents.study_id,
        ascents.tag_code,
        runs.fallback_sites,
        runs.end_date,
        count_if(ascents.is_by_day) as day_ascents,
        count_if(not ascents.is_by_day) as night_ascents,
        count_if(ascents.is_reascent) as reascents,
        max(coalesce(ascents.detected_at, ascents.passed_on)) as last_climbed_at
    from {{ ref('int_dam__ascents') }} as ascents
    inner join {{ ref('int_shared__dam_runs') }} as runs on ascents.study_id = runs.study_id
    where runs.is_fall_chinook
    group by all
),

followed as (
    select
        fish.study_id,
        fish.tag_code,
        bool_or(
            list_contains(fish.fallback_sites, detections.site_code)
            and detections.detected_at between fish.last_climbed_at and fish.end_date + 1
        ) as fell_back
    from fish
    inner join {{ ref('int_shared__detections') }} as detections
        on fish.tag_code = detections.tag_code
    where len(fish.fallback_sites) > 0
    group by all
)

select
    fish.study_id,
    fish.day_ascents,
    fish.night_ascents,
    fish.reascents,
    -- Null where the basin has no history of the tag, or the dam no fallback sites.
    followed.fell_back,
    count(*) as n_tags
from fish
left join followed on fish.study_id = followed.study_id and fish.tag_code = followed.tag_code
group by all
