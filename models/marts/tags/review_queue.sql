with fates as (
    select
        *,
        count(*) over (partition by run_id, origin) as n_tags
    from {{ checked('int_shared__fates') }}
    qualify needs_review
),

estimates as (
    select
        study_id as run_id,
        metric,
        place as site,
        origin,
        estimate,
        se
    from {{ ref('est_tags__estimates') }}
    where metric in ('share_past_site', 'site_escapement')
),

-- Deciding otherwise takes one tag's share from the sites of one path and gives it to the other's.
weights as (
    select
        fates.run_id,
        fates.tag_code,
        max(1 / fates.n_tags / shares.se) as shift_in_se
    from fates
    left join {{ ref('int_shared__run_sites') }} as other
        on fates.run_id = other.run_id and fates.other_site = other.site
    inner join estimates as shares on fates.run_id = shares.run_id and fates.origin = shares.origin
    where
        shares.metric = 'share_past_site' and shares.se > 0
        and list_contains(fates.path, shares.site)
        != coalesce(list_contains(other.path, shares.site), false)
    group by fates.run_id, fates.tag_code
),

visits as (
    select
        events.*,
        events.event_number - row_number() over (
            partition by events.run_id, events.tag_code, events.site order by events.event_number
        ) as visit
    from {{ ref('int_shared__judged_events') }} as events
    inner join fates on events.run_id = fates.run_id and events.tag_code = fates.tag_code
),

stops as (
    select
        run_id,
        tag_code,
        min(event_number) as event_number,
        site || ' ' || min(first_detected_at)::date || coalesce(
            ' to ' || nullif(max(last_detected_at)::date, min(first_detected_at)::date), ''
        ) as stop
    from visits
    group by run_id, tag_code, site, visit
),

timelines as (
    select
        run_id,
        tag_code,
        string_agg(stop, ' > ' order by event_number) as timeline
    from stops
    group by run_id, tag_code
)

select
    row_number() over (
        order by weights.shift_in_se desc, fates.run_id asc, fates.tag_code asc
    ) as priority,
    fates.run_id,
    fates.tag_code,
    fates.rule_final_site,
    fates.other_site,
    fates.review_reason,
    timelines.timeline,
    weights.shift_in_se,
    totals.estimate / fates.n_tags as fish_at_stake
from fates
left join weights on fates.run_id = weights.run_id and fates.tag_code = weights.tag_code
left join timelines on fates.run_id = timelines.run_id and fates.tag_code = timelines.tag_code
left join estimates as totals
    on
        fates.run_id = totals.run_id and fates.origin = totals.origin
        and fates.path[1] = totals.site and totals.metric = 'site_escapement'
order by priority
