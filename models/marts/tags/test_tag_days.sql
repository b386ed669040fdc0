select
    site_code as site,
    coalesce(antenna_id, reader_id) as antenna_id,
    detected_at::date as day,
    count(distinct hour(detected_at)) as n_hours
from {{ checked('stg_tags__events') }}
where is_test_tag(tag_code) and _fault is null
group by all
order by all
