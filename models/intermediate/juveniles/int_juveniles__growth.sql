with ages as (
    select
        species,
        place,
        brood_year as year,
        day - make_date(brood_year, spawn_month, 1) as days_old,
        count(*) as n_fish,
        round(avg(fork_length_mm), 8) as mean_length,
        round(var_pop(fork_length_mm) * count(*), 6) as sum_of_squares
    from {{ ref('int_juveniles__fish') }}
    where origin = 'wild' and fork_length_mm is not null and brood_year + spawn_month is not null
    group by all
)

select
    concat_ws('/', place, species, year) as study_id,
    species,
    year,
    place,
    'wild' as origin,
    list(days_old / (365.25 / 12) order by days_old) as months_old,
    list(n_fish order by days_old) as n_fish,
    list(mean_length order by days_old) as mean_lengths,
    list(sum_of_squares order by days_old) as sums_of_squares
from ages
group by species, year, place
