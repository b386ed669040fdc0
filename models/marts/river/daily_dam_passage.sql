select
    study_id,
    place,
    date,
    response as quantity,
    {{ estimate_columns() }}
from {{ checked('est_river__results') }}
where record = 'day'
order by study_id, date, quantity, method
