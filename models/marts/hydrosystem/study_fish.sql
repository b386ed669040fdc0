select
    group_id,
    year,
    tag_code,
    assignment,
    stratum,
    left_out_for,
    dam_fates,
    seen_in_estuary,
    found_on_colony,
    outcome,
    ocean_age,
    ladders_passed
from {{ checked('int_hydrosystem__fish') }}
order by group_id, year, tag_code
