-- One row for each passage event: a fish's unbroken series of detections at one node, in a run.
with nodes as (
    select * from {{ ref('int_tags__run_nodes') }}
),

in_runs as (
    select
        fish.run_id,
        fish.tag_code,
        detections.node,
        greatest(detections.detected_at, fish.started_at) as detected_at,
        detections.event_type != 'observation' as is_handling,
        len(nodes.path) as depth,
        nodes.node_number
    from {{ ref('int_tags__node_detections') }} as detections
    inner join {{ ref('int_tags__run_tags') }} as fish on detections.tag_code = fish.tag_code
    inner join {{ ref('int_tags__runs') }} as runs on fish.run_id = runs.run_id
    inner join nodes on fish.run_id = nodes.run_id and detections.node = nodes.node
    where
        detections.detected_at < runs.last_detection_date + 1
        and (
            detections.detected_at >= fish.started_at
            -- No adult is recaptured above the root before passing it, so this is the date of a
            -- weir's or hatchery's batch. The recapture is real, and is put at the fish's start.
            or (
                runs.life_stage = 'adult'
                and detections.event_type in ('recapture', 'recovery', 'handling')
                and detections.detected_at >= runs.start_date
                and len(nodes.path) > 1 and not nodes.is_below_root
            )
        )
),

ordered as (
    select
        *,
        lag(node) over in_order as previous_node,
        row_number() over in_order as read_number
    from in_runs
    -- Reads in the same second or minute are put in the order that a fish meets the nodes.
    window in_order as (
        partition by run_id, tag_code order by detected_at, depth, node_number, node
    )
),

numbered as (
    select
        *,
        count(*) filter (node is distinct from previous_node) over (
            partition by run_id, tag_code order by read_number
        ) as event_number
    from ordered
),

events as (
    select
        run_id,
        tag_code,
        event_number,
        node,
        min(detected_at) as first_detected_at,
        max(detected_at) as last_detected_at,
        count(*) as n_detections,
        bool_or(is_handling) as is_handled
    from numbered
    group by run_id, tag_code, event_number, node
)

select
    events.*,
    nodes.site,
    case
        when events.event_number = 1 then 'start'
        when nodes.site = lag(nodes.site) over in_order
            then if(nodes.node_number > lag(nodes.node_number) over in_order, 'forward', 'backward')
        when list_contains(nodes.path, lag(nodes.site) over in_order) then 'forward'
        when list_contains(lag(nodes.path) over in_order, nodes.site) then 'backward'
        else 'unknown'
    end as direction
from events
inner join nodes on events.run_id = nodes.run_id and events.node = nodes.node
window in_order as (partition by events.run_id, events.tag_code order by events.event_number)
