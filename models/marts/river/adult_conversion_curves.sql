select
    study_id,
    place,
    travel_days,
    response as quantity,
    {{ estimate_columns() }}
from {{ judged(ref('est_river__results')) }} as results
where record = 'curve'
order by study_id, quantity, travel_days
