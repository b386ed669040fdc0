-- One row for each time that stamps a whole tagging file: its fish were released on different days.
select
    site_code,
    detected_at
from {{ ref('int_tags__detections') }}
where event_type != 'observation'
group by site_code, detected_at
having count(distinct released_at::date) > 1
