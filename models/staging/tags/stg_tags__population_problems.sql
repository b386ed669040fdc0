with details as (
    select * from {{ kept('stg_tags__population_details') }} as details
)

select
    'error' as severity,
    max(_file) as file,
    arg_max(_line, (_file, _line)) as line,
    format('The {} population {} is described twice. Keep one line.', species, population)
        as message
from details
group by species, population
having count(distinct [coverage::varchar, run_type]) > 1

union all

select
    'warning' as severity,
    details._file as file,
    details._line as line,
    format('No site belongs to the {} population {}.', details.species, details.population)
        as message
from details
anti join {{ kept('stg_shared__site_populations') }} as sites
    on
        species_of(details.species) = species_of(sites.species)
        and keyword(details.population) = keyword(sites.population)

union all

select
    'warning' as severity,
    outages._file as file,
    outages._line as line,
    format('The site {} is in no run''s network, so its outage is not used.', outages.site)
        as message
from {{ kept('stg_tags__site_outages') }} as outages
anti join {{ ref('stg_shared__run_sites') }} as sites on outages.site = sites.site
