with marks as (
    select * from {{ ref('int_shared__marks') }}
),

named as (
    select * from {{ ref('int_shared__named_tags') }}
),

runs as (
    select * from {{ ref('int_shared__runs') }}
),

nodes as (
    select * from {{ ref('int_shared__run_nodes') }}
),

findings as (
    select
        detections._file,
        detections._line,
        format(
            'Tag {} is marked more than once. The mark of {} counts, and this one is a recapture.',
            detections.tag_code, marks.marked_at::date
        ) as message
    from {{ ref('int_shared__detections') }} as detections
    inner join marks on detections.tag_code = marks.tag_code
    where
        detections.tag_as_read = detections.tag_code
        and (
            detections.event_type = 'mark_duplicate'
            or detections.event_type = 'mark'
            and detections.detected_at::date != marks.marked_at::date
        )

    union all

    select
        named._file,
        named._line,
        case
            when marks.tag_code is null
                then format(
                    'Tag {} is in no tag history, so run {} leaves it out. It may be mistyped.',
                    named.tag_code, named.run_id
                )
            else format(
                'Tag {} was marked as {}, yet it counts in run {} of {}.',
                named.tag_code, marks.species, named.run_id, runs.species
            )
        end as message
    from named
    inner join runs on named.run_id = runs.run_id
    left join marks on named.tag_code = marks.tag_code
    where marks.tag_code is null or species_of(marks.species) != species_of(runs.species)

    union all

    select
        _file,
        _line,
        format(
            'The decision that tag {} ended at {} in run {} cannot apply: {}.',
            tag_code, final_site, run_id, obstacle
        ) as message
    from {{ ref('int_shared__decisions') }}
    where obstacle is not null

    union all

    select
        min(_file) as _file,
        null as _line,
        format(
            '{} reads at site {} (configuration {}, antenna {}) match no one node of the site '
            || 'configuration, and are put at {}.',
            sum(n_detections), site_code, coalesce(config_id::varchar, 'not given'),
            coalesce(antenna_id, 'not given'), node
        ) as message
    from {{ ref('int_shared__read_points') }}
    where is_guessed and node in (select nodes.node from nodes)
    group by site_code, config_id, antenna_id, node

    union all

    -- Their histories offer a reviewer no other site, so they are told as a count and not queued.
    select
        runs._file,
        runs._line,
        format(
            '{} fish of run {} were first seen below the root in the kelt season. They count where '
            || 'they were seen, though some may have spawned unseen above {}.',
            count(*), runs.run_id, runs.root_site
        ) as message
    from {{ ref('int_shared__judged_branches') }} as branches
    inner join runs on branches.run_id = runs.run_id
    where
        branches.is_chosen and branches.is_below_root and branches.entered_at >= branches.kelt_from
    group by runs.run_id, runs.root_site, runs._file, runs._line

    union all

    select
        priors._file,
        priors._line,
        format('No run that this prior is for has a node {}.', priors.node) as message
    from {{ kept('stg_tags__detection_priors') }} as priors
    where not exists (
        select 1 from nodes
        where nodes.node = priors.node and coalesce(nodes.run_id = priors.run_id, true)
    )
)

select
    'warning' as severity,
    _file as file,
    _line as line,
    message
from findings
