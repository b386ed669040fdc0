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
    age_in(subgroup) as age,
    {{ surveyed_jacks('jacks') }} as jacks
from {{ judged(checked('est_spawners__totals')) }} as totals
order by level, species, year, place, metric, origin, subgroup
