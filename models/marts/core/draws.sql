select
    study_id,
    metric,
    species,
    year,
    place,
    origin,
    subgroup,
    method,
    draws
from {{ checked('int_core__estimates') }}
where draws is not null
-- An estimate given at several interval levels has one set of draws.
qualify row_number() over (
    partition by study_id, metric, year, place, origin, subgroup, method
    order by interval_level desc
) = 1
