-- One row for each line of a review decisions file.
select
    *,
    case when final_site is null and _fault is null then 'Not yet decided.' end as _ignored
from {{ raw_rows('review_decisions') }}
