{{ config(materialized='view') }}

with detections as (
    select
        *,
        {{ read_point_key() }} as point_key
    from {{ ref('int_shared__detections') }}
)

select
    detections.tag_code,
    points.node,
    if(batches.site_code is null, detections.detected_at, detections.released_at) as detected_at,
    detections.event_type,
    detections.site_code
from detections
inner join {{ ref('int_shared__read_points') }} as points on detections.point_key = points.point_key
left join {{ ref('int_shared__batch_dates') }} as batches
    on
        detections.site_code = batches.site_code
        and detections.detected_at = batches.detected_at
        and detections.event_type != 'observation'
        and detections.released_at > detections.detected_at
where points.node is not null
