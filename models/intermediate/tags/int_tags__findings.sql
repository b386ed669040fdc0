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

remarked as (
    select
        detections._file,
        detections._line,
        detections.tag_code
    from {{ ref('int_shared__detections') }} as detections
    inner join marks on detections.tag_code = marks.tag_code
    where
        detections.tag_as_read = detections.tag_code
        and (
            detections.event_type = 'mark_duplicate'
            or detections.event_type = 'mark'
            and detections.detected_at::date != marks.marked_at::date
        )
),

odd_tags as (
    select
        named.*,
        case
            when fish.tag_code is null
                then 'are in no tag history, so they are left out. They may be mistyped'
            when not fish.has_history
                then 'are in no report of detections, so they count as never detected'
            when species_of(marks.species) != species_of(runs.species)
                then 'were marked as another species, yet they count'
        end as oddity
    from named
    inner join runs on named.run_id = runs.run_id
    left join {{ ref('int_shared__run_tags') }} as fish
        on named.run_id = fish.run_id and named.tag_code = fish.tag_code
    left join marks on named.tag_code = marks.tag_code
    where oddity is not null
),

outside as (
    select
        reads.outside_site as site,
        count(distinct reads.tag_code) as n_fish,
        list(distinct reads.run_id) as run_ids
    from {{ ref('int_shared__run_reads') }} as reads
    semi join {{ ref('int_shared__branch_studies') }} as studies on reads.run_id = studies.study_id
    where reads.outside_site is not null
    group by reads.outside_site
),

findings as (
    select
        min(_file) as _file,
        arg_min(_line, (_file, _line)) as _line,
        format(
            '{} tag(s) are marked more than once. The first mark counts, and the others are '
            || 'recaptures: {}.',
            count(distinct tag_code), few_names(list_sort(list(distinct tag_code)))
        ) as message
    from remarked
    having count(*) > 0

    union all

    select
        min(_file) as _file,
        arg_min(_line, (_file, _line)) as _line,
        format(
            '{} tag(s) of run {} {}: {}.',
            count(*), few_names(list_sort(list(distinct run_id))), oddity,
            few_names(list(tag_code order by _file, _line, run_id))
        ) as message
    from odd_tags
    group by oddity

    union all

    select
        null as _file,
        null as _line,
        format(
            'Fish of run {} were read at {} site(s) outside the network, and those reads are not '
            || 'used: {}{}. Add to the parent-child table any that belong.',
            few_names(list_sort(list_distinct(flatten(list(run_ids))))), count(*),
            array_to_string(
                list(format('{} ({} fish)', site, n_fish) order by n_fish desc, site asc)[:15], ', '
            ),
            if(count(*) > 15, ' and others', '')
        ) as message
    from outside
    having count(*) > 0

    union all

    select
        null as _file,
        null as _line,
        format(
            '{} time(s) a site was silent with no outage declared. {} Add the missing reads, or '
            || 'list it in a site outages file.',
            count(*),
            array_to_string(
                list(outages.evidence order by effort.share_watched, outages.evidence)[:3], ' '
            )
        ) as message
    from {{ ref('int_tags__outages') }} as outages
    inner join {{ ref('int_tags__effort') }} as effort
        on outages.run_id = effort.study_id and outages.site = effort.place
    where
        outages.source in ('test tags', 'neighbours') and effort.share_watched < 0.95
        and not exists (
            select 1 from {{ ref('int_tags__outages') }} as known
            where
                known.run_id = outages.run_id and known.site = outages.site
                and known.source in ('declared', 'operations')
                and known.first_day <= outages.last_day and known.last_day >= outages.first_day
        )
    having count(*) > 0

    union all

    select
        min(runs._file) as _file,
        arg_min(runs._line, (runs._file, runs._line)) as _line,
        format(
            '{} fish at the root of adult run {} had lately been tagged as juveniles, so they are '
            || 'left out as smolts: {}.',
            count(*), few_names(list_sort(list(distinct runs.run_id))),
            few_names(list_sort(list(arrivals.tag_code)))
        ) as message
    from {{ ref('int_shared__arrivals') }} as arrivals
    inner join runs on arrivals.run_id = runs.run_id
    where arrivals.is_smolt and runs.run_id not in (select named.run_id from named)
    having count(*) > 0

    union all

    select
        _file,
        _line,
        format(
            'The decision that tag {} ended at {} in run {} cannot apply: {}.',
            tag_code, final_site, run_id, obstacle
        ) as message
    from {{ ref('int_shared__decisions') }}
    where obstacle != 'outdated'

    union all

    select
        _file,
        min(_line) as _line,
        format(
            '{} fish went on after the last detection in this workbook, so the rules decide them '
            || 'and not the review: {}. Review them again.',
            count(*), few_names(list(tag_code order by tag_code))
        ) as message
    from {{ ref('int_shared__decisions') }}
    where obstacle = 'outdated'
    group by _file

    union all

    select
        file as _file,
        null as _line,
        format(
            '{} tag(s) of this list are of a season that no run covers, and are left out.',
            sum(n_rows)
        ) as message
    from {{ ref('int_tags__ledger') }}
    where outcome = 'another season'
    group by file

    union all

    select
        min(_file) as _file,
        null as _line,
        format(
            '{} reads match no one node of the site configuration, and are put at their site''s '
            || 'lowest: {}.',
            sum(n_detections),
            few_names(list_sort(list(distinct format(
                '{} (configuration {}, antenna {})', site_code,
                coalesce(config_id::varchar, 'not given'), coalesce(antenna_id, 'not given')
            ))))
        ) as message
    from {{ ref('int_shared__read_points') }}
    where is_guessed and node in (select nodes.node from nodes)
    having count(*) > 0

    union all

    -- Their histories offer a reviewer no other site, so they are told as a count and not queued.
    select
        min(runs._file) as _file,
        arg_min(runs._line, (runs._file, runs._line)) as _line,
        format(
            '{} fish of run {} were first seen below the root in the kelt season. They count where '
            || 'they were seen, though some may have spawned unseen above {}.',
            count(*), few_names(list_sort(list(distinct runs.run_id))), runs.root_site
        ) as message
    from {{ ref('int_shared__judged_branches') }} as branches
    inner join runs on branches.run_id = runs.run_id
    where
        branches.is_chosen and branches.is_below_root and branches.entered_at >= branches.kelt_from
    group by runs.root_site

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
