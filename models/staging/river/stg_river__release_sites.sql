select
    * replace (
        coalesce(population, 'all') as population,
        coalesce(adult_group, 'all') as adult_group,
        coalesce(_fault, case when origin_distance_km < 0 then 'A distance cannot be negative.' end)
            as _fault
    ),
    {{ ignored_if_repeated('study_id, release_site, population, adult_group, origin_distance_km') }}
from {{ raw_rows('river_release_sites') }}
