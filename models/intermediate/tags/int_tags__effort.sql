{{ compared() }}
with runs as (
    select runs.* from {{ ref('int_shared__runs') }} as runs
    semi join {{ ref('int_shared__branch_studies') }} as studies on runs.run_id = studies.study_id
),

sites as (
    select * from {{ ref('int_shared__run_sites') }}
),

days as (
    select * from {{ ref('int_tags__site_days') }}
),

outages as (
    select * from {{ ref('int_tags__outages') }}
),

down_days as (
    select distinct
        run_id,
        site,
        unnest(generate_series(first_day, last_day, interval 1 day))::date as day
    from outages
),

down as (
    select
        down_days.run_id,
        down_days.site,
        count(*) as n_days
    from down_days
    group by all
),

-- A site's fish come after they pass its parent, and about when others reach its neighbours.
missed as (
    select
        sites.run_id,
        sites.site,
        coalesce(others.site = sites.parent, false) as is_parent,
        sum(if(down_days.day is null, 0, days.n_fish)) / nullif(sum(days.n_fish), 0) as share
    from sites
    semi join down on sites.run_id = down.run_id and sites.site = down.site
    inner join sites as others
        on
            sites.run_id = others.run_id
            and (others.parent in (sites.parent, sites.site) or sites.parent = others.site)
    inner join days on others.run_id = days.run_id and others.site = days.site
    left join down_days
        on
            sites.run_id = down_days.run_id and sites.site = down_days.site
            and days.day = down_days.day
    where others.site != sites.site
    group by all
),

watched as (
    select
        run_id,
        site
    from days

    union

    select
        runs.run_id,
        nodes.site
    from runs
    inner join {{ ref('int_shared__run_nodes') }} as nodes on runs.run_id = nodes.run_id
    inner join {{ ref('int_shared__antenna_nodes') }} as antennas on nodes.node = antennas.node
    where
        antennas.antenna_id is not null and antennas.started_at <= runs.end_date
        and coalesce(antennas.ended_at >= runs.end_date, true)

    union

    -- A link that is given years says that its site was there in them.
    select
        runs.run_id,
        links.child as site
    from runs
    inner join {{ kept('stg_shared__links') }} as links
        on
            runs.network is not distinct from links.network
            and runs.year between links.first_year and coalesce(links.last_year, 9999)

    union

    select
        runs.run_id,
        operations.site
    from runs
    inner join {{ kept('stg_tags__site_operations') }} as operations
        on
            operations.opened_on is not null
            or runs.year = operations.year
            and coalesce(species_of(operations.species) = species_of(runs.species), true)
            and runs_agree(operations.run_timing, runs.run_timing)
),

-- Passages of the root, and of all sites beyond it, on each day up to the run's last.
series as (
    select
        days.run_id,
        sites.parent is null as is_root,
        days.day,
        days.n_fish
    from days
    inner join sites on days.run_id = sites.run_id and days.site = sites.site
    where days.n_fish > 0
),

spans as (
    select
        series.run_id,
        series.is_root,
        min(series.day) as first_day,
        (
            select max(days.day) from days
            where days.run_id = series.run_id
        ) as last_day
    from series
    group by series.run_id, series.is_root
    -- A few days have no shape to judge by.
    having count(distinct series.day) >= 10
),

calendar as (
    select series.* from series
    semi join spans on series.run_id = spans.run_id and series.is_root = spans.is_root
    union all
    select
        run_id,
        is_root,
        unnest(generate_series(first_day, last_day, interval 1 day))::date as day,
        0 as n_fish
    from spans
),

seasons as (
    select
        run_id,
        max(last_day) as last_day,
        max(share_after) as share_after
    from ({{ season_effort('calendar', 'run_id, is_root') }}) as each_series
    group by run_id
)

select
    sites.run_id as study_id,
    sites.site as place,
    'days' as unit,
    runs.last_detection_date - runs.start_date + 1 as n_due,
    if(watched.site is null, 0, n_due - coalesce(down.n_days, 0)) as n_watched,
    if(n_watched = 0, 0, 1 - coalesce(
        (
            select max(missed.share) from missed
            where missed.run_id = sites.run_id and missed.site = sites.site
        ),
        down.n_days / n_due,
        0
    )) as share_watched,
    coalesce(
        (
            select
                array_to_string(
                    list(outages.evidence order by outages.first_day, outages.evidence)[:3], ' '
                )
            from outages
            where outages.run_id = sites.run_id and outages.site = sites.site
        ),
        if(watched.site is null, format('Nothing shows that {} was watched.', sites.site), null)
    ) as evidence,
    -- As against one that may not have existed.
    down.site is not null and exists (
        select 1 from outages
        where
            outages.run_id = sites.run_id and outages.site = sites.site
            and outages.source != 'operations'
    ) as was_down
from sites
inner join runs on sites.run_id = runs.run_id
left join watched on sites.run_id = watched.run_id and sites.site = watched.site
left join down on sites.run_id = down.run_id and sites.site = down.site
where sites.parent is not null or down.site is not null and watched.site is not null

union all by name

select
    runs.run_id as study_id,
    'all' as place,
    'days' as unit,
    runs.last_detection_date - runs.start_date + 1 as n_due,
    seasons.last_day - runs.start_date + 1 as n_watched,
    -- Steelhead wait out the winter, and nothing shows how many are still to move.
    case
        when
            not runs.has_kelts
            or seasons.last_day >= make_date(runs.year, 1, 1) + (runs.kelt_day - 1)
            then 1 - seasons.share_after
    end as share_watched,
    case
        when share_watched is null
            then format('The detections end on {}, before the spawning.', seasons.last_day)
        when share_watched < 0.99
            then
                format('Fish were still arriving when the detections end, on {}.', seasons.last_day)
    end as evidence,
    false as was_down
from runs
inner join seasons on runs.run_id = seasons.run_id
