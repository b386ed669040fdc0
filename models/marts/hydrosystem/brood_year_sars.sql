select
    population,
    species,
    brood_year,
    {{ estimate_columns() }},
    returns_incomplete,
    case
        when estimate < 0.01 then 'under 1%'
        when estimate < 0.02 then '1% to 2%'
        else '2% or more'
    end as sar_class,
    recruits_per_spawner,
    ln(nullif(recruits_per_spawner, 0)) as ln_recruits_per_spawner,
    recruits_from,
    if(recruits_from is null, null, status_of(recruits_caveats)) as recruits_status
from {{ judged(
    ref('est_hydrosystem__broods'),
    "estimate_id_of(population, 'brood_year_sar', brood_year, population, 'all', 'all', method)"
) }} as broods
order by population, brood_year
