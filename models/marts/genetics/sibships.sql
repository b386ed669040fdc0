select
    study_id,
    unnest(sibships, recursive := true) -- noqa: AL03
from {{ checked('fit_pedigrees') }}
