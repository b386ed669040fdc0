with figures as (
    select * from {{ checked('fit_sex_and_age') }}
    union all by name
    select * from {{ checked('est_tags__population_parts') }}
)

select
    study_id as run_id,
    place as population,
    origin,
    metric,
    subgroup,
    age,
    year - age as brood_year,
    n_sampled,
    species,
    year,
    {{ estimate_columns() }}
from {{ judged('figures') }}
order by run_id, population, origin, metric, subgroup
