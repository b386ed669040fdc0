{{ compared() }}
with runs as (
    select
        runs.*,
        tag_runs.origins,
        {{ setting('first_branch', 'runs.study_id', 'varchar') }} as first_branch
    from {{ ref('int_shared__dam_runs') }} as runs
    inner join {{ ref('int_shared__runs') }} as tag_runs on runs.study_id = tag_runs.run_id
),

tags as (
    select * from {{ ref('int_shared__run_tags') }}
),

furthest as (
    select
        events.run_id,
        events.tag_code,
        arg_max(events.site, len(sites.path)) as site
    from {{ ref('int_shared__judged_events') }} as events
    inner join runs on events.run_id = runs.study_id
    inner join {{ ref('int_shared__run_sites') }} as sites
        on events.run_id = sites.run_id and events.site = sites.site
    where events.is_kept
    group by events.run_id, events.tag_code
),

fish as (
    select
        runs.study_id,
        tags.origin,
        coalesce(furthest.site, runs.place) as site,
        coalesce(valid.collected_on, if(tags.is_seen_at_root, tags.started_at::date, null))
            as passed_on
    from tags
    inner join runs on tags.run_id = runs.study_id
    left join furthest on tags.run_id = furthest.run_id and tags.tag_code = furthest.tag_code
    left join {{ ref('int_shared__valid_tags') }} as valid
        on tags.run_id = valid.run_id and tags.tag_code = valid.tag_code
)

select
    fish.study_id,
    fish.origin,
    -- Null for a fish with no date at the dam, or one outside the weeks with data.
    weeks.week_start,
    fish.site,
    runs.first_branch,
    runs.max_borrowed_share,
    count(*) as n_fish
from fish
inner join runs on fish.study_id = runs.study_id
left join {{ ref('int_dam__weeks') }} as weeks
    on fish.study_id = weeks.study_id and fish.passed_on between weeks.week_start and weeks.week_end
group by all
