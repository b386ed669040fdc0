{{ by_fish('int_shared__path_digests') }}

with branches as (
    select
        branches.*,
        runs.life_stage,
        to_seconds(runs.dip_in_days * 86400) as dip_in_time
    from {{ ref('int_shared__branches') }} as branches
    inner join {{ ref('int_shared__runs') }} as runs on branches.run_id = runs.run_id
    where is_changed_fish(branches.tag_code)
),

judged as (
    select
        branches.*,
        case
            when branches.life_stage != 'adult' or len(branches.path) = 1 then null
            -- In spring, on the way to sea from where it had been.
            when branches.last_at >= branches.kelt_from and exists (
                select 1 from branches as earlier
                where
                    earlier.run_id = branches.run_id and earlier.tag_code = branches.tag_code
                    and earlier.last_event < branches.last_event
                    and (
                        is_seaward(branches.rkm, earlier.rkm)
                        or branches.is_marked_downstream and not earlier.is_below_root
                    )
                    -- One that entered no tributary and then stays has come back to spawn.
                    and not (
                        earlier.is_on_mainstem and branches.left_by is null
                        and branches.last_at - branches.entered_at >= branches.dip_in_time
                    )
            ) then 'kelt'
            -- Below the root, and then back at it.
            when branches.is_below_root and exists (
                select 1 from {{ ref('int_shared__events') }} as events
                where
                    events.run_id = branches.run_id and events.tag_code = branches.tag_code
                    and events.site = branches.path[1] and events.event_number > branches.last_event
                    and branches.left_by is not null
            ) then 'fallback'
            when branches.left_by - branches.entered_at < branches.dip_in_time then 'dip_in'
        end as behaviour
    from branches
)

select
    * exclude (dip_in_time),
    coalesce(behaviour != 'fallback', true) and row_number() over (
        partition by run_id, tag_code
        order by
            -- A smolt ends at its furthest site, an adult at the last where it may have spawned.
            if(life_stage = 'adult', 0, len(path)) desc,
            list_position([null, 'dip_in', 'kelt', 'fallback'], behaviour) asc,
            last_event desc
    ) = 1 as is_chosen
from judged
