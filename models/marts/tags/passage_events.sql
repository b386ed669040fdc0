-- Large, so it is first written out by the publish.
{{ config(materialized='view') }}

select
    run_id,
    tag_code,
    event_number,
    node,
    site,
    first_detected_at,
    last_detected_at,
    n_detections,
    direction,
    is_kept,
    behaviour
from {{ checked('int_shared__judged_events') }}
