with seen as (
    select
        events.run_id,
        events.tag_code,
        list_sort(list_distinct(list(events.node))) as nodes
    from {{ ref('int_shared__judged_events') }} as events
    inner join {{ ref('int_shared__runs') }} as runs on events.run_id = runs.run_id
    where events.is_kept and events.site != runs.root_site
    group by events.run_id, events.tag_code
)

select
    fates.run_id as study_id,
    fates.origin,
    coalesce(seen.nodes, []) as nodes,
    count(*) as n_fish
from {{ ref('int_shared__fates') }} as fates
inner join {{ ref('int_shared__runs') }} as runs on fates.run_id = runs.run_id
left join seen on fates.run_id = seen.run_id and fates.tag_code = seen.tag_code
where runs.life_stage = 'adult' and list_contains(runs.origins, fates.origin)
group by fates.run_id, fates.origin, coalesce(seen.nodes, [])
