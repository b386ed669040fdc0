select
    species,
    place,
    year as brood_year,
    metric,
    subgroup as variant,
    numerator,
    denominator,
    is_complete,
    closed_form_se,
    {{ estimate_columns() }}
from {{ checked('est_juveniles__productivity') }}
