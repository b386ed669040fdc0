select
    species_of(stock) as species,
    run_timing,
    level,
    place,
    year,
    origin,
    counts,
    jacks,
    {{ estimate_columns() }},
    {{ estimate_id('totals') }} as estimate_id,
    place_id
from {{ checked('est_populations__totals') }} as totals
order by species, run_timing, level, place, year, origin
