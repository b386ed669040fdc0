select distinct
    ascents.study_id,
    ascents.tag_code
from {{ ref('int_dam__ascents') }} as ascents
inner join {{ ref('int_shared__dam_runs') }} as runs on ascents.study_id = runs.study_id
where runs.is_fall_chinook and len(runs.fallback_sites) > 0
