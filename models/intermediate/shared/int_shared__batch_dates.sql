{{ compared() }}
select
    site_code,
    detected_at
from {{ ref('int_shared__detections') }}
where event_type != 'observation'
group by site_code, detected_at
having count(distinct released_at::date) > 1
