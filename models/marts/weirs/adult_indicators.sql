select
    study_id,
    metric,
    species,
    year,
    place,
    origin,
    subgroup,
    {{ estimate_columns() }},
    closed_form_se,
    is_preferred,
    is_complete
from {{ checked('est_weirs__indicators') }}
order by study_id, metric, origin, subgroup, method
