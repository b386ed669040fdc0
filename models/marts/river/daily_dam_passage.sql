select
    study_id,
    place,
    date,
    response as quantity,
    {{ estimate_columns() }}
from {{ judged(ref('est_river__results')) }} as results
where record = 'day'
order by study_id, date, quantity, method
