with given as (
    select decisions.* replace (coalesce(aliases.tag_code, decisions.tag_code) as tag_code)
    from {{ kept('stg_tags__review_decisions') }} as decisions
    left join {{ ref('stg_shared__alias_chains') }} as aliases on decisions.tag_code = aliases.alias
),

sites as (
    select * from {{ ref('int_shared__run_sites') }}
),

-- A decision of fishway's own outranks one from PITcleanr.
decisions as (
    select
        given.* exclude (seen_on) replace ( -- noqa: RF02
            coalesce(given.run_id, fish.run_id) as run_id,
            if(
                given.run_id is null
                and given.final_site not in (select known.site from sites as known),
                node_stem(given.final_site), given.final_site
            ) as final_site
        )
    from given
    left join {{ ref('int_shared__run_tags') }} as fish
        on
            given.run_id is null and given.tag_code = fish.tag_code
            and given.seen_on - fish.started_at::date between -1 and 400
    qualify given.run_id is not null or count(given.run_id) over (
        partition by given.tag_code, coalesce(given.run_id, fish.run_id)
    ) = 0
)

select
    decisions.*,
    case
        -- A workbook made in mid-season knows nothing of where the fish went afterwards.
        when exists (
            select 1 from {{ ref('int_shared__events') }} as later
            where
                later.run_id = decisions.run_id and later.tag_code = decisions.tag_code
                and later.first_detected_at::date > decisions.reviewed_until::date
                and later.direction in ('forward', 'unknown')
                and not list_contains(sites.path, later.site)
        ) then 'outdated'
        when decisions.run_id is null then 'the fish is in no run at that time'
        when decisions.run_id not in (select known.run_id from sites as known)
            then 'there is no such run'
        when fish.tag_code is null then 'the fish is not in the run'
        when sites.site is null then 'that site is not in the run''s network'
        when sites.parent is not null and not exists (
            select 1 from {{ ref('int_shared__events') }} as events
            inner join sites as seen on events.run_id = seen.run_id and events.site = seen.site
            where
                events.run_id = decisions.run_id and events.tag_code = decisions.tag_code
                and list_contains(seen.path, decisions.final_site)
        ) then 'the fish was never detected at or beyond that site'
        when
            count(distinct decisions.final_site) over (
                partition by decisions.run_id, decisions.tag_code
            ) > 1
            then 'its other tag has another decision'
    end as obstacle
from decisions
left join {{ ref('int_shared__run_tags') }} as fish
    on decisions.run_id = fish.run_id and decisions.tag_code = fish.tag_code
left join sites on decisions.run_id = sites.run_id and decisions.final_site = sites.site
