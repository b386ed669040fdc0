select
    * replace (
        keyword(role) as role,
        list_distinct(regexp_split_to_array(coalesce(detection_sites, site), '[ ,;]+'))
            as detection_sites,
        coalesce(_fault, case
            when distance_km < 0 then 'A distance from the start cannot be negative.'
            when known_detection <= 0 or known_detection > 1
                then 'A known detection probability must be above 0 and at most 1.'
        end) as _fault
    ),
    {{ ignored_if_repeated(
        'study_id, population, position, site, role, detection_sites, distance_km, known_detection'
    ) }}
from {{ raw_rows('river_sites') }}
