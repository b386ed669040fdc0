select
    study_id,
    response,
    model,
    term as diagnostic,
    point,
    observed,
    fitted as expected,
    lower,
    upper,
    p_value
from {{ checked('est_river__results') }}
where record = 'check'
order by study_id, response, model, term, point
