select
    study_id,
    metric,
    species,
    year,
    place,
    origin,
    subgroup,
    {{ estimate_columns() }}
from {{ checked('est_core__estimates') }}
order by study_id, metric, year, place, origin, subgroup, method, interval_level
