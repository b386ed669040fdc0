-- One row for each week at the dam and furthest site seen, with a run's tags of each origin.
with runs as (
    select * from {{ ref('int_dam__runs') }} as runs
    where {{ setting('first_branch', 'runs.study_id', 'varchar') }} = 'weekly'
),

furthest as (
    select
        events.run_id,
        events.tag_code,
        arg_max(events.site, len(sites.path)) as site
    from {{ ref('int_tags__judged_events') }} as events
    inner join runs on events.run_id = runs.study_id
    inner join {{ ref('int_tags__run_sites') }} as sites
        on events.run_id = sites.run_id and events.site = sites.site
    where events.is_kept
    group by events.run_id, events.tag_code
),

fish as (
    select
        runs.study_id,
        runs.max_borrowed_share,
        tags.origin,
        coalesce(furthest.site, runs.place) as site,
        coalesce(valid.collected_on, if(tags.is_seen_at_root, tags.started_at::date, null))
            as passed_on
    from {{ ref('int_tags__run_tags') }} as tags
    inner join runs on tags.run_id = runs.study_id
    left join furthest on tags.run_id = furthest.run_id and tags.tag_code = furthest.tag_code
    left join {{ ref('int_dam__valid_tags') }} as valid
        on tags.run_id = valid.run_id and tags.tag_code = valid.tag_code
)

select
    fish.study_id,
    fish.origin,
    -- Null for a fish with no date at the dam, or one outside the weeks with data.
    weeks.week_start,
    fish.site,
    fish.max_borrowed_share,
    count(*) as n_fish
from fish
left join {{ ref('int_dam__weeks') }} as weeks
    on fish.study_id = weeks.study_id and fish.passed_on between weeks.week_start and weeks.week_end
group by all
