select
    study_id as group_id,
    species,
    origin,
    metric,
    from_place,
    to_place,
    category,
    jacks,
    convention,
    n_years,
    {{ estimate_columns() }}
from {{ judged(ref('fit_series_means'), hydrosystem_id('study_id')) }} as means
order by study_id, metric, from_place, to_place, category, jacks, convention, method
