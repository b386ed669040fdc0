select
    study_id as regression,
    subgroup as model,
    n_years,
    aicc,
    aicc - min(aicc) over (partition by study_id) as delta_aicc,
    akaike_weight
from {{ checked('fit_tir_regression') }}
where akaike_weight is not null
order by study_id, aicc, subgroup
