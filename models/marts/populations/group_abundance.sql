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
    estimate_id_of(study_id, metric, year, place, origin, subgroup, method) as estimate_id,
    place_id
from {{ judged(ref('est_populations__totals')) }} as totals
order by species, run_timing, level, place, year, origin
