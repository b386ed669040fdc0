{{ listed_twice(
    'stg_populations__places',
    'place',
    "format('{} is given more than one population for {}. Keep one.', place, species)"
) }}

union all

{{ conflicts(
    kept('stg_populations__outside'),
    'source, species, year, coalesce(place, population), place is null, metric, origin, subgroup',
    "format('{} gives two figures for {} in {}. Keep one.', source, "
    ~ 'min(coalesce(place, population)), year)'
) }}

union all

{{ conflicts(
    kept('stg_populations__status_rows'),
    'species, run_timing, keyword(population), year, origin',
    "format('{} has two rows for {}. Keep one.', min(population), coalesce(year::varchar, 'its goal'))"
) }}
