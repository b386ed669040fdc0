-- noqa: disable=RF02,ST07

with cells as (
    select
        *,
        concat_ws(', ', place, nullif(season_part, 'all')) as section
    from {{ ref('fit_spawner_sections') }}
    where metric = 'spawners'
),

-- A section with no spawners is known to have none of any origin, age or sex.
sections as (
    select
        species,
        year,
        subpopulation,
        section,
        if(
            coalesce(bool_or(split = 'total' and list_max(draws) = 0), false),
            ['total', 'origin', 'age', 'sex'],
            coalesce(list(distinct split) filter (draws is not null), [])
        ) as known_splits,
        any_value(method) as method,
        any_value(status_note) filter (split = 'total' and draws is null) as why_not
    from cells
    group by all
),

-- Every monitored subpopulation is owed in a year when any has a section.
hierarchy as (
    select distinct
        years.species,
        years.year,
        listed.subpopulation,
        listed.population,
        listed.stratum,
        listed.esu,
        listed.monitored
    from sections as years
    inner join {{ kept('stg_spawners__subpopulations') }} as listed
        on coalesce(years.species = listed.species, true)
    qualify
        bool_or(years.subpopulation = listed.subpopulation)
            over (partition by years.species, years.year)
),

placed as (
    select
        * exclude (known_splits, monitored),
        coalesce(known_splits, []) as known_splits
    from sections
    full join hierarchy using (species, year, subpopulation)
    where section is not null or monitored
),

members as (
    select
        species,
        year,
        section,
        coalesce(section, subpopulation) as member,
        known_splits,
        method,
        if(section is null, 'It has no method or survey that year.', why_not) as why_not,
        unnest(['section', 'subpopulation', 'population', 'stratum', 'esu']) as level,
        unnest([section, subpopulation, population, stratum, esu]) as place
    from placed
),

sums as (
    select
        members.level,
        members.species,
        members.year,
        members.place,
        cells.origin,
        cells.subgroup,
        cells.split,
        sum_draws(list(cells.draws order by cells.section) filter (cells.draws is not null))
            as draws,
        worst_status(list(cells.status) filter (cells.draws is not null)) as status,
        string_agg(
            if(members.place = cells.section, '', cells.section || ': ') || cells.status_note, ' '
            order by cells.section
        ) filter (members.level in ('section', 'subpopulation') or cells.status != 'ok') as notes
    from members
    inner join cells
        on
            (members.species, members.year, members.section)
            = (cells.species, cells.year, cells.section)
    where members.place is not null
    group by
        members.level, members.species, members.year, members.place,
        cells.origin, cells.subgroup, cells.split
),

wanted as (
    select * from sums
    union all by name
    select distinct
        level,
        species,
        year,
        place,
        'all' as origin,
        'all' as subgroup,
        'total' as split
    from members
    anti join sums using (level, species, year, place)
    where place is not null
),

gaps as (
    select
        level,
        species,
        year,
        place,
        splits.split,
        if(
            level in ('section', 'subpopulation'),
            coalesce(string_agg(distinct members.method, '+' order by members.method), 'none'),
            'sum_of_draws'
        ) as method,
        string_agg(
            members.member || ': '
            || coalesce(members.why_not, format('No carcass of known {} was sampled.', split)),
            ' ' order by members.member
        ) filter (not list_contains(members.known_splits, splits.split)) as missing
    from members
    cross join unnest(['total', 'origin', 'age', 'sex']) as splits (split)
    group by level, species, year, place, splits.split
),

spawners as (
    select
        level,
        species,
        year,
        place,
        'spawners' as metric,
        wanted.origin,
        wanted.subgroup,
        gaps.method,
        if(gaps.missing is null, wanted.draws, null) as draws,
        if(gaps.missing is null, wanted.status, 'not_estimable') as status,
        coalesce(gaps.missing, wanted.notes) as status_note
    from wanted
    inner join gaps using (level, species, year, place, split)
),

shares as (
    select
        parts.* replace (
            if(parts.origin = 'hatchery', 'hatchery_spawner_fraction', 'female_spawner_share')
                as metric,
            'all' as origin,
            'all' as subgroup,
            if(
                list_min(whole.draws) > 0 and parts.draws is not null,
                [pair[1] / pair[2] for pair in list_zip(parts.draws, whole.draws)],
                null
            ) as draws,
            if(list_min(whole.draws) > 0, parts.status, 'not_estimable') as status,
            if(list_min(whole.draws) = 0, 'There may be no spawners.', parts.status_note)
                as status_note
        )
    from spawners as parts
    inner join spawners as whole using (level, species, year, place)
    where
        (whole.origin, whole.subgroup) = ('all', 'all')
        and (parts.origin, parts.subgroup) in (('hatchery', 'all'), ('all', 'female'))
)

select
    concat_ws('/', level, species, year) as study_id,
    *,
    {{ summarise_draws('draws') }}
from (
    select * from spawners
    union all
    select * from shares
) as figures
