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
from {{ checked('est_juveniles__smolts') }}
where is_tagged
