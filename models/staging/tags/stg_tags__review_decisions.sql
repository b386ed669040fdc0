select
    * replace (
        unguarded(run_id) as run_id,
        unguarded(final_site) as final_site,
        unguarded(reason) as reason
    ),
    case when final_site is null and _fault is null then 'Not yet decided.' end as _ignored
from {{ raw_rows('review_decisions') }}
