select
    study_id,
    place as population,
    origin,
    year as brood_year,
    is_complete,
    species,
    site,
    {{ estimate_columns() }}
from {{ judged(checked('est_tags__brood_returns')) }}
order by study_id, population, origin, brood_year
