select
    species_of(stock) as species,
    run_timing,
    population,
    major_group,
    esu,
    pop_id,
    place_id,
    is_listed,
    sites_differ
from {{ checked('est_populations__populations') }}
order by species, run_timing, population
