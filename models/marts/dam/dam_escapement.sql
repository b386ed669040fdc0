select
    study_id as run_id,
    origin,
    species,
    year,
    place as site,
    {{ estimate_columns() }}
from {{ judged(checked('fit_dam_escapement')) }}
where metric = 'dam_escapement'
order by run_id, origin
