select
    study_id,
    juvenile_id,
    side::integer as side,
    parent_id,
    parent_kind,
    confidence,
    count(parent_sex) over juvenile = 2
    and min(parent_sex) over juvenile = max(parent_sex) over juvenile as are_parents_of_one_sex,
    left_out_as
from {{ checked('est_genetics__parentage') }}
window juvenile as (partition by juvenile_id)
