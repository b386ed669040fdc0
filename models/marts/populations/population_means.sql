select
    study_id,
    species_of(stock) as species,
    run_timing,
    level,
    place,
    year,
    origin,
    metric,
    subgroup,
    n_figures,
    n_years,
    first_year,
    last_year,
    smallest,
    largest,
    {{ estimate_columns() }},
    estimate_id_of(study_id, metric, year, place, origin, subgroup, method) as estimate_id
from {{ judged(checked('est_populations__means')) }} as means
order by study_id, metric, place, year, origin, subgroup, method
