{{ compared() }}
with sites as (
    select
        sites.run_id,
        sites.site,
        len(sites.path) - 1 as depth,
        {{ setting('pooled_sites', 'sites.run_id', 'varchar') }} as pooled_sites
    from {{ ref('stg_shared__run_sites') }} as sites
    semi join {{ kept('stg_shared__runs') }} as runs
        on sites.run_id = runs.run_id and runs.life_stage = 'juvenile'
),

pools as (
    select
        sites.run_id,
        min(sites.depth) as first_depth,
        max(sites.depth) as last_depth
    from sites
    cross join unnest(regexp_split_to_array(sites.pooled_sites, '[,;]')) as pools (pool)
    where sites.depth > 0 and list_contains(comment_codes(pools.pool), upper(sites.site))
    group by sites.run_id, pools.pool
),

levels as (
    select
        sites.run_id,
        sites.site,
        sites.depth,
        (
            select max(above.depth) from sites as above
            where
                above.run_id = sites.run_id
                and above.depth <= sites.depth
                and not exists (
                    select 1 from pools
                    where
                        pools.run_id = above.run_id
                        and above.depth between pools.first_depth + 1 and pools.last_depth
                )
        ) as level
    from sites
),

fish as (
    select
        run_tags.run_id,
        run_tags.tag_code,
        case when run_tags.is_seen_at_root then run_tags.started_at end as started_at,
        if(runs.origins = ['all'], 'all', run_tags.origin) as origin
    from {{ ref('int_shared__run_tags') }} as run_tags
    inner join {{ kept('stg_shared__runs') }} as runs on run_tags.run_id = runs.run_id
    where runs.life_stage = 'juvenile'
),

smolt_events as (
    select
        fish.run_id,
        fish.origin,
        fish.tag_code,
        levels.site,
        levels.depth,
        levels.level,
        events.first_detected_at,
        if(
            events.last_detected_at >= migrations.adult_from,
            events.first_detected_at, events.last_detected_at
        ) as last_detected_at
    from fish
    inner join {{ ref('int_shared__events') }} as events
        on fish.run_id = events.run_id and fish.tag_code = events.tag_code
    inner join levels on events.run_id = levels.run_id and events.site = levels.site
    left join
        {{ ref('int_shared__migrations') }} as migrations
        on fish.tag_code = migrations.tag_code
    where levels.level > 0 and coalesce(events.first_detected_at < migrations.adult_from, true)
    -- Nor is a fish a smolt that is back above where it was most of a year before.
    qualify coalesce(levels.level >= max(levels.level) over (
        partition by fish.run_id, fish.tag_code order by events.first_detected_at
        range between unbounded preceding and interval 300 days preceding
    ), true)
),

seen as (
    select
        run_id,
        origin,
        tag_code,
        site,
        depth,
        level,
        min(first_detected_at) as seen_at,
        max(last_detected_at) as last_seen_at
    from smolt_events
    group by all

    union all

    select
        fish.run_id,
        fish.origin,
        fish.tag_code,
        levels.site,
        levels.depth,
        levels.level,
        fish.started_at as seen_at,
        fish.started_at as last_seen_at
    from fish
    inner join levels on fish.run_id = levels.run_id and levels.level = 0
),

removals as (
    select
        tag_code,
        site_code as site,
        last_detected_at::date as removed_on,
        true as is_collected
    from {{ ref('int_shared__smolt_passages') }}
    where fate in ('transported', 'removed')

    union

    select
        detections.tag_code,
        detections.site_code as site,
        detections.detected_at::date as removed_on,
        false as is_collected
    from {{ ref('int_shared__detections') }} as detections
    semi join fish on detections.tag_code = fish.tag_code
    where detections.event_type = 'recovery' or is_lost_in_hand(detections.flags)

    union

    -- A fish that died at its tagging was never let go, wherever and whenever its group was.
    select
        seen.tag_code,
        seen.site,
        seen.seen_at::date as removed_on,
        false as is_collected
    from seen
    inner join {{ ref('int_shared__marks') }} as marks on seen.tag_code = marks.tag_code
    where seen.level = 0 and is_lost_in_hand(marks.flags)
),

fates as (
    select
        *,
        -- Null for a fish that stayed in the river, and false for one that died in hand.
        (
            select bool_and(removals.is_collected) from removals
            where
                removals.tag_code = seen.tag_code
                and removals.site = seen.site
                and removals.removed_on between seen.seen_at::date and seen.last_seen_at::date
        ) as is_collected,
        exists(
            select 1 from {{ ref('int_shared__smolt_passages') }} as passages
            where
                passages.tag_code = seen.tag_code and passages.site_code = seen.site
                and passages.year = year(seen.seen_at) and passages.fate = 'unknown'
        ) as is_of_unknown_fate,
        {{ setting('transported_smolts', 'seen.run_id', 'varchar') }} = 'censored' as is_censoring
    from seen
),

sightings as (
    select
        *,
        level as occasion,
        coalesce(is_collected and not is_censoring, false) as is_left_in,
        is_collected is not null and not is_left_in as is_removed
    from fates
),

in_river as (
    {{ censored_sightings('sightings', ['run_id', 'origin']) }}
),

counted as (
    select
        sightings.*,
        in_river.is_removed as leaves_river
    from sightings
    inner join in_river
        on
            sightings.run_id = in_river.run_id
            and sightings.tag_code = in_river.tag_code
            and sightings.occasion = in_river.occasion
),

occasions as (
    select
        run_id,
        origin,
        level,
        (row_number() over (partition by run_id, origin order by level) - 1)::integer as occasion,
        list_transform(
            list_sort(list(distinct { 'depth': depth, 'site': site })), lambda seen: seen['site']
        ) as sites
    from counted
    group by run_id, origin, level
)

select
    counted.run_id,
    counted.origin,
    counted.tag_code,
    occasions.occasion,
    array_to_string(occasions.sites, '+') as site,
    counted.leaves_river as is_removed,
    bool_or(counted.is_left_in) as is_left_in,
    bool_or(counted.is_of_unknown_fate) as is_of_unknown_fate,
    min(counted.seen_at) as seen_at
from counted
inner join occasions
    on
        counted.run_id = occasions.run_id
        and counted.origin = occasions.origin
        and counted.level = occasions.level
group by all
