select
    study_id,
    species,
    year,
    place,
    origin,
    subgroup as sex,
    n_carcasses,
    n_offspring,
    {{ estimate_columns() }}
from {{ judged(checked('est_genetics__offspring')) }} as offspring
order by study_id, origin, sex
