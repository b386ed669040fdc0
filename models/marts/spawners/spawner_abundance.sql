select
    level,
    species,
    year,
    place,
    metric,
    origin,
    subgroup,
    study_id,
    {{ estimate_columns() }}
from {{ checked('est_spawners__totals') }}
order by level, species, year, place, metric, origin, subgroup
