with escapement as (
    select
        *,
        'escapement' as scale,
        metric = 'site_escapement' as is_passing
    from {{ ref('est_tags__site_escapement') }}

    union all by name

    -- Shares add up as fish do. They need no total, and so have none of its doubts.
    select
        *,
        'run_share' as scale,
        metric = 'share_past_site' as is_passing,
        share_at_stake as fish_at_stake
    from {{ ref('fit_branch_occupancy') }}
    where metric in ('share_past_site', 'share_stopping')
),

constant as (
    select * from {{ ref('est_tags__constant_sites') }}
),

sites as (
    select * from {{ ref('int_shared__run_sites') }}
),

borders as (
    {% for level in ['population', 'major_group'] %}
        select
            sites.run_id,
            sites.site,
            scales.scale,
            '{{ level }}_' || scales.scale as metric,
            sites.{{ level }} as place,
            parents.{{ level }} as place_below
        from sites
        left join sites as parents on sites.run_id = parents.run_id and sites.parent = parents.site
        cross join unnest(['escapement', 'run_share']) as scales (scale)
        union all
    {% endfor %}
    select
        run_id,
        site,
        'escapement' as scale,
        'constant_site_escapement' as metric,
        if(is_counted, population, null) as place,
        if(is_parent_counted, population, null) as place_below
    from constant
),

sums as (
    select
        stopping.study_id,
        borders.metric,
        stopping.species,
        stopping.year,
        borders.place,
        stopping.origin,
        stopping.method,
        sum_draws(
            list(stopping.draws order by borders.site) filter (stopping.draws is not null)
        ) as draws,
        list_sort(list_distinct(flatten(list(stopping.caveats)))) as caveats
    from borders
    inner join escapement as stopping
        on
            borders.run_id = stopping.study_id and borders.site = stopping.place
            and borders.scale = stopping.scale and not stopping.is_passing
    where borders.place is not null
    group by all
),

crossings as (
    select
        borders.*,
        passing.origin,
        passing.caveats,
        passing.caveats_below,
        passing.fish_at_stake,
        -- The draws of a site that saw no tag already allow for its upper limit.
        if(
            list_median(passing.draws) = 0,
            list_avg(passing.draws),
            list_aggregate(passing.draws, 'quantile_cont', 0.975)
        ) as size
    from borders
    inner join escapement as passing
        on
            borders.run_id = passing.study_id and borders.site = passing.place
            and borders.scale = passing.scale and passing.is_passing
    where borders.place is distinct from borders.place_below
),

-- Fish are counted as they enter, so the doubts are those of the entrances.
entrances as (
    select
        run_id,
        metric,
        place,
        origin,
        inherited_caveats(
            list(part_of(site, size, caveats) order by site) filter (size is not null)
        )
            as caveats,
        list(site order by site) filter (size is null) as unwatched
    from crossings
    group by all
),

-- Those missed on their way out into another population are counted in this one.
exits as (
    select
        run_id,
        metric,
        place_below as place,
        origin,
        flatten(list(caveats_below order by site)) as caveats,
        if(count(fish_at_stake) = count(*), sum(fish_at_stake order by site), null) as fish_at_stake
    from crossings
    where len(caveats_below) > 0
    group by all
),

marks as (
    select
        study_id,
        unnest([metric, replace(metric, 'escapement', 'run_share')]) as metric,
        place,
        caveats
    from {{ ref('int_tags__population_marks') }}

    union all

    select distinct
        run_id as study_id,
        'constant_site_escapement' as metric,
        population as place,
        caveats
    from constant
)

select
    sums.* exclude (caveats), -- noqa: RF02
    if(sums.draws is null, sums.caveats, list_concat(
        entrances.caveats,
        caveat_if(
            entrances.unwatched is not null, 'place_not_watched', 'minimum',
            format(
                'It lacks the fish of {}, which was not watched.', few_names(entrances.unwatched)
            )
        ),
        [
            struct_update(leak, status := weak_if_it_matters( -- noqa: RF02
                exits.fish_at_stake, list_median(sums.draws), list_stddev_samp(sums.draws)
            ))
            for leak in exits.caveats
        ],
        marks.caveats
    )) as caveats
from sums
{% for rows in ['entrances', 'exits'] %}
    left join {{ rows }}
        on
            sums.study_id = {{ rows }}.run_id and sums.metric = {{ rows }}.metric
            and sums.place = {{ rows }}.place and sums.origin = {{ rows }}.origin
{% endfor %}
left join marks
    on sums.study_id = marks.study_id and sums.metric = marks.metric and sums.place = marks.place

union all by name

-- With no constant site there is nothing to add up.
select
    marks.*,
    root.species,
    root.year,
    root.origin,
    root.method
from marks
inner join sites on marks.study_id = sites.run_id and sites.parent is null
inner join escapement as root
    on sites.run_id = root.study_id and sites.site = root.place and root.metric = 'site_escapement'
where marks.metric = 'constant_site_escapement' and status_of(marks.caveats) = 'not_estimable'
