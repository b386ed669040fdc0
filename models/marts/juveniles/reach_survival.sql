select
    study_id as run_id,
    origin,
    from_site,
    place as to_site,
    species,
    year,
    occasion as reach,
    metric = 'survival_and_detection' as is_product,
    n_released,
    n_detected,
    covariances,
    {{ estimate_columns() }}
from {{ judged(ref('fit_juvenile_survival')) }} as fits
where metric in ('reach_survival', 'survival_and_detection')
