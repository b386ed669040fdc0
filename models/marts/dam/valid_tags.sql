select
    run_id,
    tag_code,
    origin,
    collected_on,
    sample_id
from {{ checked('int_shared__valid_tags') }}
order by run_id, tag_code
