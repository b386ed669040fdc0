with runs as (
    select * from {{ ref('int_shared__runs') }}
),

named as (
    select * from {{ ref('int_shared__named_tags') }}
),

marks as (
    select * from {{ ref('int_shared__marks') }}
),

arrivals as (
    select * from {{ ref('int_shared__arrivals') }}
),

-- A report of detections alone has no row for a fish that was never detected.
detected_only as (
    select named.run_id
    from named
    inner join runs on named.run_id = runs.run_id
    inner join marks on named.tag_code = marks.tag_code
    left join arrivals on named.run_id = arrivals.run_id and named.tag_code = arrivals.tag_code
    where runs.life_stage = 'adult' and runs.tag_list is not null
    group by named.run_id
    having count(coalesce(marks._file, arrivals.tag_code)) < count(*) / 2
),

members as (
    select
        named.run_id,
        named.tag_code,
        coalesce(named.origin, marks.origin) as rear_type,
        coalesce(arrivals.arrived_at, named.sampled_on) as arrived_at,
        marks.tag_code is not null as has_history,
        detected_only.run_id is null as is_due_at_root
    from named
    inner join runs on named.run_id = runs.run_id
    left join marks on named.tag_code = marks.tag_code
    left join arrivals on named.run_id = arrivals.run_id and named.tag_code = arrivals.tag_code
    left join detected_only on named.run_id = detected_only.run_id
    -- Elsewhere a tag with no history was mistyped or never queried, and says nothing.
    where
        marks.tag_code is not null
        or detected_only.run_id is not null and (runs.origins = ['all'] or named.origin is not null)

    union all

    select
        arrivals.run_id,
        arrivals.tag_code,
        marks.origin as rear_type,
        arrivals.arrived_at,
        true as has_history,
        true as is_due_at_root
    from arrivals
    inner join runs on arrivals.run_id = runs.run_id
    inner join marks on arrivals.tag_code = marks.tag_code
    where
        runs.tag_list is null and not arrivals.is_smolt
        and runs.run_id not in (select named.run_id from named)
        and coalesce(species_of(marks.species) = species_of(runs.species), true)
)

select
    members.run_id,
    members.tag_code,
    members.rear_type,
    case
        when runs.origins = ['all'] then 'all'
        else coalesce(members.rear_type, replace(runs.unknown_origin, 'excluded', 'unknown'))
    end as origin,
    coalesce(members.arrived_at, runs.start_date) as started_at,
    members.arrived_at is not null as is_seen_at_root,
    members.has_history,
    members.is_due_at_root
from members
inner join runs on members.run_id = runs.run_id
