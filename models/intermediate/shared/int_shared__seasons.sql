with adults as (
    select
        fish.run_id,
        fish.tag_code,
        runs.has_kelts,
        runs.kelt_day,
        runs.repeat_spawner_day,
        -- A fish that comes in the second half of a year spawns in the next.
        make_date(greatest(runs.year, year(fish.started_at + interval 6 month)), 1, 1) as new_year
    from {{ ref('int_shared__run_tags') }} as fish
    inner join {{ ref('int_shared__runs') }} as runs on fish.run_id = runs.run_id
    where runs.life_stage = 'adult'
)

select
    run_id,
    tag_code,
    case when has_kelts then new_year + (kelt_day - 1) end as kelt_from,
    case when has_kelts then new_year + (repeat_spawner_day - 1) end as repeat_from
from adults
