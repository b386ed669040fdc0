select
    study_id,
    response,
    model,
    is_chosen,
    term,
    importance,
    covariate_mean,
    covariate_sd,
    {{ estimate_columns() }}
from {{ judged(ref('est_river__results')) }} as results
where record = 'coefficient'
order by study_id, response, model, term
