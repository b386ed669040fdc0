select
    study_id as run_id,
    place as site,
    origin,
    species,
    year,
    {{ estimate_columns() }}
from {{ judged(checked('est_tags__estimates')) }}
where metric = 'share_past_site'
order by study_id, place, origin
