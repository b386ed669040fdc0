select
    runs.run_id,
    listed.site,
    listed.population,
    -- A dam's spring/summer run holds summer populations too.
    if(
        bool_and(run_timing_of(listed.species) is not null) over of_population,
        min(listed.species) over of_population,
        runs.stock
    ) as stock,
    max(listed.major_group) over of_population as major_group
from {{ kept('stg_shared__runs') }} as runs
inner join {{ kept('stg_shared__site_populations') }} as listed
    on
        species_of(runs.species) = species_of(listed.species)
        and runs_agree(runs.run_timing, listed.run_timing)
        and runs.year between coalesce(listed.first_year, 0) and coalesce(listed.last_year, 9999)
window of_population as (partition by runs.run_id, listed.population)
-- A row that names the run's timing outranks one for the whole species.
qualify row_number() over (
    partition by runs.run_id, listed.site
    order by
        listed.run_timing is distinct from runs.run_timing, listed.species != runs.stock,
        listed.run_timing is null, listed.population
) = 1
