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
from {{ checked('fit_series_means') }}
order by study_id, metric, from_place, to_place, category, jacks, convention, method
