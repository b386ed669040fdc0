select
    study_id,
    unnest(curve, recursive := true) -- noqa: AL03
from {{ checked('fit_genetic_spawners') }}
