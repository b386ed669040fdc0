select
    * replace (
        try_cast(year as integer) as year,
        coalesce(known_origin(origin), 'all') as origin,
        coalesce(harvest_se, 0) as harvest_se,
        coalesce(_fault, case
            when year not between 1900 and 2200 then format('The year {} cannot be right.', year)
            when known_origin(origin) is null and keyword(origin) != 'all'
                then format('The origin "{}" is not wild, hatchery or all.', origin)
            when least(harvest, harvest_se) < 0 or greatest(harvest, harvest_se) > 100000000
                then 'The harvest or its standard error cannot be right.'
            when harvest = 0 and harvest_se > 0
                then 'A harvest of no fish cannot have a standard error.'
        end) as _fault
    ),
    {{ ignored_if_repeated('species, year, place, origin, harvest, harvest_se') }}
from {{ raw_rows('harvest') }}
