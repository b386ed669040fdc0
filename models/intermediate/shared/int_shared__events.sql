{{ by_fish('int_shared__path_digests') }}

-- Fish and nodes go through the one large sort as numbers. Reads in the same second or minute are
-- put in the order that a fish meets the nodes.
with nodes as materialized (
    select
        *,
        (row_number() over (order by run_id, len(path), node_number, node))::integer as node_id,
        len(path) > 1 and not is_below_root as is_above_root
    from {{ ref('int_shared__run_nodes') }}
),

fish as materialized (
    select
        fish.run_id,
        fish.tag_code,
        fish.started_at,
        runs.last_detection_date + 1 as ends_at,
        if(runs.life_stage = 'adult', runs.start_date, null) as batches_from,
        (row_number() over (order by fish.run_id, fish.tag_code))::integer as fish_id
    from {{ ref('int_shared__run_tags') }} as fish
    inner join {{ ref('int_shared__runs') }} as runs on fish.run_id = runs.run_id
    where is_changed_fish(fish.tag_code)
),

in_runs as (
    select
        fish.fish_id,
        nodes.node_id,
        greatest(detections.detected_at, fish.started_at) as detected_at,
        detections.event_type != 'observation' as is_handling
    from {{ ref('int_shared__node_detections') }} as detections
    inner join fish on detections.tag_code = fish.tag_code
    inner join nodes on fish.run_id = nodes.run_id and detections.node = nodes.node
    where
        is_changed_fish(detections.tag_code)
        and detections.detected_at < fish.ends_at
        and (
            detections.detected_at >= fish.started_at
            -- No adult is recaptured above the root before passing it, so this is the date of a
            -- weir's or hatchery's batch. The recapture is real, and is put at the fish's start.
            or (
                detections.detected_at >= fish.batches_from and nodes.is_above_root
                and detections.event_type in ('recapture', 'recovery', 'handling')
            )
        )
),

-- An event's first and last reads, and any handling, say all that there is to say of it.
telling_reads as (
    select
        *,
        row_number() over in_order as read_number,
        coalesce(lag(node_id) over in_order != node_id, true) as is_first
    from in_runs
    window in_order as (partition by fish_id order by detected_at, node_id)
    qualify is_first or is_handling or coalesce(lead(node_id) over in_order != node_id, true)
),

numbered as (
    select
        *,
        sum(is_first::integer) over (partition by fish_id order by read_number) as event_number
    from telling_reads
),

events as (
    select
        fish_id,
        event_number::bigint as event_number,
        node_id,
        min(detected_at) as first_detected_at,
        max(detected_at) as last_detected_at,
        max(read_number) - min(read_number) + 1 as n_detections,
        bool_or(is_handling) as is_handled
    from numbered
    group by all
),

steps as (
    select
        *,
        lag(node_id) over (partition by fish_id order by event_number) as previous_id
    from events
)

select
    fish.run_id,
    fish.tag_code,
    steps.event_number,
    nodes.node,
    steps.first_detected_at,
    steps.last_detected_at,
    steps.n_detections,
    steps.is_handled,
    nodes.site,
    case
        when steps.event_number = 1 then 'start'
        when nodes.site = previous.site
            then if(nodes.node_number > previous.node_number, 'forward', 'backward')
        when list_contains(nodes.path, previous.site) then 'forward'
        when list_contains(previous.path, nodes.site) then 'backward'
        else 'unknown'
    end as direction
from steps
inner join fish on steps.fish_id = fish.fish_id
inner join nodes on steps.node_id = nodes.node_id
left join nodes as previous on steps.previous_id = previous.node_id
