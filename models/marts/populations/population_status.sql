select
    species,
    run_timing,
    population,
    origin,
    metric,
    basis,
    first_year,
    last_year,
    {{ figure_columns() }},
    status_of(caveats) as status,
    note_of(caveats) as status_note,
    n_years
from {{ checked('fit_population_status') }}
{% do ref('caveat_definitions') %}
order by species, run_timing, population, origin, metric, method, basis, first_year, last_year
