with fits as (
    select
        *,
        dic - min(dic) over (partition by study_id) as delta_dic
    from {{ judged(checked('fit_jolly_seber')) }} as fitted
    where metric = 'abundance' and is_selected is not null
)

select
    study_id,
    species,
    year,
    place,
    {{ estimate_columns() }},
    bayesian_p,
    effective_parameters,
    dic,
    delta_dic,
    exp(-delta_dic / 2)
    / list_sum(list_sort(list(exp(-delta_dic / 2)) over (partition by study_id))) as dic_weight,
    is_selected
from fits
order by study_id, method
