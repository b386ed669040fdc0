with runs as (
    select * from {{ ref('int_shared__runs') }}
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

juveniles as (
    select arrivals.tag_code from arrivals
    inner join runs on arrivals.run_id = runs.run_id
    inner join marks on arrivals.tag_code = marks.tag_code
    where
        runs.life_stage = 'juvenile' and runs.tag_list is null
        and arrivals.arrived_at::date - marks.released_at::date <= 7
        -- A fish tagged at an adult run's root may as well be an adult.
        and marks.release_site not in (
            select adults.root_site from runs as adults
            where adults.life_stage = 'adult'
        )

    union

    select listed.tag_code from {{ kept('stg_tags__listed_tags') }} as listed
    semi join runs on listed._file = runs.tag_list and runs.life_stage = 'juvenile'

    union

    select tag_code from marks
    where length_mm between 1 and 249
)

select
    arrivals.*,
    -- Tagged as a juvenile, it has had no time to go to sea and back. A coho jack needs one summer.
    coalesce(
        runs.life_stage = 'adult' and juveniles.tag_code is not null
        and arrivals.arrived_at::date - marks.released_at::date < if(
            species_of(runs.species) = 'Coho' and month(arrivals.arrived_at) >= 8, 90, 330
        ),
        false
    ) as is_smolt
from arrivals
inner join runs on arrivals.run_id = runs.run_id
left join marks on arrivals.tag_code = marks.tag_code
left join juveniles on arrivals.tag_code = juveniles.tag_code
