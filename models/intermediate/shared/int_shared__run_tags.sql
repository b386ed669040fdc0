with runs as (
    select * from {{ ref('int_shared__runs') }}
),

named as (
    select * from {{ ref('int_shared__named_tags') }}
),

marks as (
    select * from {{ ref('int_shared__marks') }}
),

root_nodes as (
    select * from {{ ref('int_shared__run_nodes') }}
    where len(path) = 1
),

at_roots as (
    select
        tag_code,
        node,
        detected_at
    from {{ ref('int_shared__node_detections') }}
    where
        node in (select root_nodes.node from root_nodes)
        -- Says nothing more, but spares the reads at other sites the search for their node.
        and site_code in (
            select points.site_code from {{ ref('int_shared__read_points') }} as points
            inner join root_nodes on points.node = root_nodes.node
        )

    union all

    -- Fish marked in one place and let go at the root.
    select
        marks.tag_code,
        root_nodes.node,
        marks.released_at as detected_at
    from marks
    inner join root_nodes on marks.release_site = root_nodes.site
    where marks.release_site is distinct from marks.mark_site
),

arrivals as (
    select
        runs.run_id,
        at_roots.tag_code,
        min(at_roots.detected_at) as arrived_at
    from at_roots
    inner join root_nodes on at_roots.node = root_nodes.node
    inner join runs on root_nodes.run_id = runs.run_id
    where at_roots.detected_at >= runs.start_date and at_roots.detected_at < runs.end_date + 1
    group by runs.run_id, at_roots.tag_code
),

members as (
    select
        named.run_id,
        named.tag_code,
        coalesce(named.origin, marks.origin) as rear_type,
        coalesce(arrivals.arrived_at, named.sampled_on) as arrived_at
    from named
    -- A tag with no history at all was mistyped or never queried. It says nothing of where fish go.
    inner join marks on named.tag_code = marks.tag_code
    left join arrivals on named.run_id = arrivals.run_id and named.tag_code = arrivals.tag_code

    union all

    select
        arrivals.run_id,
        arrivals.tag_code,
        marks.origin as rear_type,
        arrivals.arrived_at
    from arrivals
    inner join runs on arrivals.run_id = runs.run_id
    inner join marks on arrivals.tag_code = marks.tag_code
    where
        runs.tag_list is null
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
    members.arrived_at is not null as is_seen_at_root
from members
inner join runs on members.run_id = runs.run_id
