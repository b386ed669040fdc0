select
    study_id,
    species,
    year,
    place,
    life_stage,
    scale_age,
    brood_year,
    count(*) as n_fish,
    (sum(count(*)) over (partition by study_id, life_stage))::bigint as n_aged
from {{ ref('int_juveniles__fish') }}
where origin = 'wild' and year_basis = 'migration' and scale_age is not null
group by study_id, species, year, place, life_stage, scale_age, brood_year
