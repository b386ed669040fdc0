select
    study_id as run_id,
    origin,
    stock,
    age,
    year - try_cast(age as integer) as brood_year,
    species,
    year,
    place as site,
    {{ estimate_columns() }}
from {{ judged(checked('fit_run_reconstruction')) }}
where metric = 'reconstructed_run' and age is not null
order by run_id, origin, stock, age
