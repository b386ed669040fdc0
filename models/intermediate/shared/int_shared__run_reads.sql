{{ by_fish('int_shared__path_digests') }}

with fish as materialized (
    select
        fish.run_id,
        fish.tag_code,
        fish.started_at,
        (runs.last_detection_date + 1)::timestamp as ends_at,
        list_contains(runs.origins, fish.origin) or runs.life_stage != 'adult' as is_fitted
    from {{ ref('int_shared__run_tags') }} as fish
    inner join {{ ref('int_shared__runs') }} as runs on fish.run_id = runs.run_id
    where is_changed_fish(fish.tag_code)
),

edges as (
    select
        tag_code,
        min(started_at) as started_at,
        min(ends_at) as ends_at,
        -- Most fish are in one run, and are spared the slower list.
        if(count(*) > 1, list(started_at) || list(ends_at), null) as edges
    from fish
    group by tag_code
),

-- Rows between the same edges of a fish's runs fare alike, so they are counted before being judged.
grouped as (
    select
        edges.tag_code,
        events._file,
        {{ read_point_key() }} as point_key,
        events.event_type,
        case
            when edges.edges is null
                then
                    (edges.started_at <= events.detected_at)::integer
                    + (edges.ends_at <= events.detected_at)::integer
            else len([edge for edge in edges.edges if edge <= events.detected_at]) -- noqa: RF02
        end as period,
        max(events.detected_at) as last_at,
        count(*) as n_rows
    from {{ kept('stg_tags__events') }} as events
    left join {{ ref('stg_shared__alias_chains') }} as aliases on events.tag_code = aliases.alias
    inner join edges on coalesce(aliases.tag_code, events.tag_code) = edges.tag_code
    group by all
),

passed as (
    select distinct
        run_id,
        tag_code,
        node
    from {{ ref('int_shared__events') }}
    where is_changed_fish(tag_code)
),

judged as (
    select
        fish.run_id,
        grouped.*,
        points.site_code,
        grouped.last_at >= fish.started_at and grouped.last_at < fish.ends_at as is_in_season,
        case
            when not fish.is_fitted then 'another origin'
            when grouped.event_type = 'mark' then 'used'
            -- A handling may bear its batch's date, which can precede the fish's start.
            when
                passed.node is not null and grouped.last_at < fish.ends_at
                and (is_in_season or grouped.event_type != 'observation')
                then 'used'
            when not is_in_season then 'outside the season'
            when points.node is null then 'antenna left out'
            else 'outside the network'
        end as outcome
    from grouped
    inner join fish on grouped.tag_code = fish.tag_code
    left join {{ ref('int_shared__read_points') }} as points on grouped.point_key = points.point_key
    left join passed
        on
            fish.run_id = passed.run_id and fish.tag_code = passed.tag_code
            and points.node = passed.node
),

ranked as (
    select
        *,
        row_number() over (
            partition by tag_code, _file, point_key, event_type, period
            order by outcome != 'used', not is_in_season, run_id
        ) > 1 as is_shared
    from judged
)

select
    run_id,
    tag_code,
    _file,
    outcome,
    if(outcome = 'outside the network', site_code, null) as outside_site,
    is_shared,
    max(last_at) as last_at,
    sum(n_rows)::bigint as n_rows
from ranked
where not is_shared or outcome in ('used', 'outside the network')
group by all
