select
    run_id as study_id,
    species,
    year,
    origins
from {{ ref('int_shared__runs') }}
where
    life_stage = 'adult'
    and run_id in (
        select sites.run_id from {{ ref('int_shared__run_sites') }} as sites
        where sites.parent is not null
    )
