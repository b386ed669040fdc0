select
    species_of(populations.stock) as species,
    populations.run_timing,
    populations.population,
    official.year,
    official.origin,
    populations.major_group,
    populations.esu,
    official.counts,
    official.jacks,
    {{ estimate_columns('official') }},
    official.estimate_id,
    populations.place_id,
    official.study_id,
    official.subject,
    official.chosen_because
from {{ judged(ref('est_populations__official'), 'estimates.estimate_id') }} as official
inner join {{ ref('est_populations__populations') }} as populations
    on official.stock = populations.stock and official.population_key = populations.population_key
order by species, populations.run_timing, populations.population, official.year, official.origin
