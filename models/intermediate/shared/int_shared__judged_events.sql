{{ by_fish('int_shared__path_digests') }}

with events as (
    select
        events.*,
        seasons.kelt_from,
        coalesce(events.first_detected_at >= seasons.repeat_from, false) as is_repeat,
        seasons.tag_code is not null as is_adult,
        list_contains(fates.path, events.site) as is_on_path,
        fates.final_site
    from {{ ref('int_shared__events') }} as events
    inner join {{ ref('int_shared__fates') }} as fates
        on events.run_id = fates.run_id and events.tag_code = fates.tag_code
    left join {{ ref('int_shared__seasons') }} as seasons
        on events.run_id = seasons.run_id and events.tag_code = seasons.tag_code
    where is_changed_fish(events.tag_code)
),

timed as (
    select
        *,
        event_number > max(event_number) filter (site = final_site and not is_repeat) over (
            partition by run_id, tag_code
        ) as is_after_final_site
    from events
)

select
    timed.run_id,
    timed.tag_code,
    timed.event_number,
    timed.node,
    timed.site,
    timed.first_detected_at,
    timed.last_detected_at,
    timed.n_detections,
    timed.direction,
    -- Order does not matter: a handling's batch date can precede detections that really came first.
    timed.is_on_path and not timed.is_repeat as is_kept,
    case
        when not timed.is_adult then 'juvenile'
        when timed.is_repeat then 'repeat_spawner'
        when timed.is_after_final_site and timed.last_detected_at >= timed.kelt_from then 'kelt'
        when timed.is_after_final_site then 'fallback'
        when timed.is_on_path then 'spawner'
        when sites.is_below_root then 'fallback'
        else 'dip_in'
    end as behaviour
from timed
inner join {{ ref('int_shared__run_sites') }} as sites
    on timed.run_id = sites.run_id and timed.site = sites.site
