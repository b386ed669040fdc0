select
    study_id as run_id,
    origin,
    n_released,
    deviance,
    chi_square,
    degrees_of_freedom,
    p_value,
    c_hat,
    variance_inflation
from {{ checked('fit_juvenile_survival') }}
where occasion = 1 and metric in ('reach_survival', 'survival_and_detection')
