select
    study_id as run_id,
    subgroup::date as week_start,
    origin,
    species,
    year,
    place as site,
    {{ estimate_columns() }}
from {{ judged(checked('fit_dam_escapement')) }}
where metric = 'weekly_dam_escapement'
order by run_id, week_start, origin
