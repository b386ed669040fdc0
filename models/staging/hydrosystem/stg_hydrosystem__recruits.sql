select
    population,
    try_cast(brood_year as integer) as brood_year,
    recruits_per_spawner,
    _file,
    _line,
    coalesce(_fault, case
        when brood_year not between 1900 and 2200
            then format('The year {} cannot be right.', brood_year)
        when recruits_per_spawner < 0 then 'Recruits per spawner cannot be negative.'
    end) as _fault,
    null::varchar as _ignored
from {{ raw_rows('recruits_per_spawner') }}
