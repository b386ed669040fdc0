select
    run_id,
    tag_code,
    origin,
    final_site,
    population,
    needs_review,
    is_reviewed,
    rear_type,
    started_at,
    rule_final_site,
    review_reason,
    decision_reason
from {{ checked('int_shared__fates') }}
