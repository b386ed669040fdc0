with sites as (
    select
        sites.run_id,
        sites.site,
        sites.parent,
        runs.species,
        runs.run_timing,
        runs.year,
        sites.is_below_root,
        runs.has_kelts,
        runs.start_date,
        runs.last_detection_date
    from {{ ref('int_shared__run_sites') }} as sites
    inner join {{ ref('int_shared__runs') }} as runs on sites.run_id = runs.run_id
    semi join {{ ref('int_shared__branch_studies') }} as studies on runs.run_id = studies.study_id
),

days as (
    select * from {{ ref('int_tags__site_days') }}
),

operations as (
    select * from {{ kept('stg_tags__site_operations') }} as operations
),

lives as (
    select
        site,
        min(opened_on) as opened_on,
        if(count(closed_on) = count(*), max(closed_on), null) as closed_on
    from operations
    where opened_on is not null
    group by site
),

-- A network's site may gather several of PTAGIS's, so a read outranks the table.
outside_life as (
    select
        sites.run_id,
        sites.site,
        unnest([ -- noqa: AL03
            {
                'down_from': sites.start_date, 'down_until': lives.opened_on - 1,
                'evidence': format('{} opened on {}.', sites.site, lives.opened_on)
            },
            {
                'down_from': lives.closed_on + 1, 'down_until': sites.last_detection_date,
                'evidence': format('{} closed on {}.', sites.site, lives.closed_on)
            }
        ], recursive := true)
    from sites
    inner join lives on sites.site = lives.site
),

-- The stretches with no read of any tag. The first and the last are open at one end.
silences as (
    select
        run_id,
        site,
        day + 1 as down_from,
        lead(day) over in_order - 1 as down_until,
        has_test_tag and coalesce(lead(has_test_tag) over in_order, true) as is_between_tests,
        sum(n_read) over of_site as n_read,
        sum(n_fish) over of_site as n_fish,
        sum(n_fish) over in_order as n_before
    from days
    window
        of_site as (partition by run_id, site),
        in_order as (of_site order by day)

    union all by name

    select
        run_id,
        site,
        min(day) - 1 as down_until,
        arg_min(has_test_tag, day) as is_between_tests
    from days
    group by run_id, site
),

tested_daily as (
    select
        one.run_id,
        one.site
    from days as one
    left join days as next_day
        on
            one.run_id = next_day.run_id and one.site = next_day.site
            and one.day + 1 = next_day.day and next_day.has_test_tag
    where one.has_test_tag
    group by one.run_id, one.site
    having count(next_day.day) >= greatest(0.8 * count(*), 5)
),

-- The share of each neighbour's fish that came during a silence.
beside_silences as (
    select
        silences.*,
        others.site as neighbour,
        sum(days.n_read) as n_beside,
        sum(if(days.day between silences.down_from and silences.down_until, days.n_read, 0))
            as n_meanwhile
    from silences
    inner join sites on silences.run_id = sites.run_id and silences.site = sites.site
    inner join sites as others
        on
            sites.run_id = others.run_id and sites.site != others.site and others.parent is not null
            and (others.parent in (sites.parent, sites.site) or sites.parent = others.site)
    inner join days on others.run_id = days.run_id and others.site = days.site
    where
        sites.parent is not null and silences.n_read >= 3
        and silences.n_before between 1 and silences.n_fish - 1
        -- Steelhead winter in the rivers, and pass the sites below the root again as kelts.
        and not (
            sites.has_kelts and (
                sites.is_below_root
                or make_date(sites.year, 2, 1) between silences.down_from and silences.down_until
            )
        )
        and silences.down_until - silences.down_from >= 6
    group by all
    having n_beside >= 10
),

found as (
    select
        sites.run_id,
        sites.site,
        outages.down_from,
        outages.down_until,
        concat(
            sites.site, ' was down from ', outages.down_from, ' to ' || outages.down_until,
            ' (' || outages.reason || ')', '.'
        ) as evidence,
        'declared' as source
    from sites
    inner join {{ kept('stg_tags__site_outages') }} as outages on sites.site = outages.site

    union all by name

    select
        outside_life.*,
        'operations' as source
    from outside_life
    anti join days
        on
            outside_life.run_id = days.run_id and outside_life.site = days.site
            and days.day between outside_life.down_from and outside_life.down_until
    where outside_life.down_from is not null

    union all by name

    select
        sites.run_id,
        sites.site,
        format('{} is listed as not operating in {}.', sites.site, sites.year) as evidence,
        'operations' as source
    from sites
    semi join operations
        on
            sites.site = operations.site and sites.year = operations.year
            and not operations.is_operating
            and coalesce(species_of(operations.species) = species_of(sites.species), true)
            and runs_agree(operations.run_timing, sites.run_timing)

    union all by name

    select
        silences.* exclude (is_between_tests, n_read, n_fish, n_before), -- noqa: RF02
        concat(
            silences.site, ' read no test tag', ' from ' || silences.down_from,
            ' until ' || silences.down_until, '.'
        ) as evidence,
        'test tags' as source
    from silences
    semi join tested_daily
        on silences.run_id = tested_daily.run_id and silences.site = tested_daily.site
    where silences.is_between_tests and coalesce(silences.down_until > silences.down_from, true)

    union all by name

    select
        run_id,
        site,
        down_from,
        down_until,
        format(
            '{} read no tag from {} to {}, while {:.0f}% of the fish at {} arrived.',
            site, down_from, down_until, 100 * sum(n_meanwhile) / sum(n_beside),
            few_names(list(neighbour order by n_beside desc, neighbour asc))
        ) as evidence,
        'neighbours' as source
    from beside_silences
    group by run_id, site, down_from, down_until, n_fish
    -- Streams differ in timing, so every neighbour must have been busy. The chance is that of so
    -- wide a gap among the site's own fish.
    having
        min(n_meanwhile / n_beside) >= 0.25
        and n_fish * (1 - sum(n_meanwhile) / sum(n_beside)) ** (n_fish - 1) < 0.001
)

select distinct
    found.run_id,
    found.site,
    greatest(found.down_from, sites.start_date) as first_day,
    least(found.down_until, sites.last_detection_date) as last_day,
    found.source,
    found.evidence
from found
inner join sites on found.run_id = sites.run_id and found.site = sites.site
where first_day <= last_day
