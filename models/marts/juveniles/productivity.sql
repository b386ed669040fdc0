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
from {{ judged(ref('est_juveniles__productivity')) }} as ratios
