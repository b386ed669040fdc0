select
    level,
    species,
    year,
    place,
    metric,
    origin,
    subgroup,
    study_id,
    {{ estimate_columns() }},
    sex_in(metric, subgroup) as sex,
    age_in(subgroup) as age
from {{ checked('est_spawners__totals') }}
order by level, species, year, place, metric, origin, subgroup
