select
    * replace (
        -- One population, however its name is capitalised or hyphenated.
        first_value(population) over (
            partition by species, keyword(population) order by population
        ) as population,
        coalesce(_fault, case
            when species is null then 'The species must be known.'
            when first_year > last_year then 'The first year is after the last.'
        end) as _fault
    ),
    null::varchar as _ignored
from {{ raw_rows('site_populations', with_run_timing=true) }}
