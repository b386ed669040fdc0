{{ by_fish('int_shared__path_digests') }}

with events as (
    select
        events.*,
        seasons.kelt_from
    from {{ ref('int_shared__events') }} as events
    left join {{ ref('int_shared__seasons') }} as seasons
        on events.run_id = seasons.run_id and events.tag_code = seasons.tag_code
    where
        is_changed_fish(events.tag_code)
        and coalesce(events.first_detected_at < seasons.repeat_from, true)
),

sites as (
    select * from {{ ref('int_shared__run_sites') }}
),

visits as (
    select
        events.run_id,
        events.tag_code,
        events.site,
        any_value(sites.path) as path,
        any_value(sites.rkm) as rkm,
        any_value(sites.is_marked_downstream) as is_marked_downstream,
        any_value(sites.is_below_root) as is_below_root,
        any_value(sites.is_on_mainstem) as is_on_mainstem,
        any_value(events.kelt_from) as kelt_from,
        min(events.first_detected_at) as first_at,
        max(events.last_detected_at) as last_at,
        max(events.event_number) as last_event,
        bool_or(events.is_handled) as is_handled
    from events
    inner join sites on events.run_id = sites.run_id and events.site = sites.site
    group by events.run_id, events.tag_code, events.site
),

ends as (
    select * from visits
    where not exists (
        select 1 from visits as further
        where
            further.run_id = visits.run_id and further.tag_code = visits.tag_code
            and further.site != visits.site and list_contains(further.path, visits.site)
    )
),

-- A branch starts at the first site of the path that leads to no other end.
stays as (
    select
        ends.run_id,
        ends.tag_code,
        ends.site,
        min(visits.first_at) as entered_at,
        max(visits.last_at) as last_at,
        max(visits.last_event) as last_event
    from ends
    inner join visits on ends.run_id = visits.run_id and ends.tag_code = visits.tag_code
    where
        list_contains(ends.path, visits.site)
        and (len(visits.path) > 1 or len(ends.path) = 1)
        and not exists (
            select 1 from ends as other
            where
                other.run_id = ends.run_id and other.tag_code = ends.tag_code
                and other.site != ends.site and list_contains(other.path, visits.site)
        )
    group by ends.run_id, ends.tag_code, ends.site
)

select
    ends.* exclude (first_at, last_at, last_event), -- noqa: RF02
    stays.entered_at,
    stays.last_at,
    stays.last_event,
    -- The next time that it was seen anywhere; null if it stayed for good.
    next_events.first_detected_at as left_by
from ends
inner join stays
    on ends.run_id = stays.run_id and ends.tag_code = stays.tag_code and ends.site = stays.site
left join events as next_events
    on
        stays.run_id = next_events.run_id and stays.tag_code = next_events.tag_code
        and stays.last_event + 1 = next_events.event_number
