{{ config(materialized='view') }}

with events as not materialized (
    select
        events.* replace (coalesce(aliases.tag_code, events.tag_code) as tag_code),
        events.tag_code as tag_as_read
    from {{ kept('stg_tags__events') }} as events
    left join {{ ref('stg_shared__alias_chains') }} as aliases on events.tag_code = aliases.alias
)

select * exclude (last_detected_at, last_antenna_group) from events

union all

-- A row of an Interrogation Summary holds two reads.
select
    * exclude (last_detected_at, last_antenna_group)
    replace (last_detected_at as detected_at, last_antenna_group as antenna_group)
from events
where
    last_detected_at is not null
    and (last_detected_at > detected_at or last_antenna_group != antenna_group)
