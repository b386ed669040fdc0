select
    study_id,
    species,
    year,
    place,
    origin,
    subgroup as life_stage,
    juveniles['estimate'] as juveniles,
    closed_form_se,
    {{ estimate_columns() }}
from {{ judged(ref('est_juveniles__smolts')) }} as equivalents
where is_tagged
