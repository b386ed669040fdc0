select
    study_id,
    response,
    model,
    rank,
    is_chosen,
    form,
    parameters,
    deviance,
    criterion,
    criterion_value,
    abs(
        criterion_value
        - first_value(criterion_value) over (partition by study_id, response order by rank)
    )
        as distance_from_best,
    weight,
    median_symmetric_accuracy,
    share_of_groups_fitting,
    status,
    status_note
from {{ judged(ref('est_river__results')) }} as results
where record = 'ranking'
order by study_id, response, rank
