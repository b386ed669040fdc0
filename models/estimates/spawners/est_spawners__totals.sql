-- noqa: disable=RF02,RF03,ST07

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
        bool_or(counted_from_mm > 0) as has_length_limit,
        any_value(caveats) filter (split = 'total' and draws is null) as why_not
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
        has_length_limit,
        method,
        if(
            section is null,
            caveat('part_missing', 'not_estimable', 'It has no method or survey that year.'),
            told_caveats(why_not)
        ) as why_not,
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
            as draws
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

-- A section whose sample lacks an age has no cell for it, but its doubts about ages still count.
doubts as (
    select
        species,
        year,
        section,
        split,
        origin,
        subgroup,
        if(
            grouping(subgroup) = 0,
            sum(upper order by subgroup),
            -- These repeat the fish of other cells.
            sum(upper order by subgroup) filter (not regexp_matches(subgroup, '^without|clip_age'))
        ) as size,
        list_sort(list_distinct(flatten(list(caveats)))) as caveats
    from cells
    where draws is not null
    group by grouping sets (
        (species, year, section, split, origin, subgroup), (species, year, section, split, origin)
    )
),

terms as (
    select
        sums.* exclude (draws),
        part_of(doubts.section, doubts.size, doubts.caveats) as part
    from sums
    inner join members using (level, species, year, place)
    inner join doubts using (species, year, section, split, origin)
    where coalesce(doubts.subgroup = sums.subgroup, true)
    qualify row_number() over (
        partition by level, species, year, place, origin, sums.subgroup, section
        order by doubts.subgroup is null
    ) = 1
),

inherited as (
    select
        * exclude (part),
        inherited_caveats(list(part order by part.name)) as caveats
    from terms
    group by level, species, year, place, origin, subgroup, split
),

wanted as (
    select * from sums
    left join inherited using (level, species, year, place, origin, subgroup, split)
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
        flatten(list(
            [
                struct_update(reason, seen := members.member || ': ' || reason['seen'])
                for reason in coalesce(members.why_not, caveat(
                    'unknown_kind',
                    'not_estimable',
                    format('No carcass of known {} was sampled.', split)
                ))
            ] order by members.member
        ) filter (not list_contains(members.known_splits, splits.split))) as missing,
        -- The basin's own limit is applied with its other choices, where populations are gathered.
        case
            when {{ setting('min_spawner_length_mm') }} = 0 and bool_or(members.has_length_limit)
                then if(bool_and(members.has_length_limit), 'excluded', 'mixed')
        end as jacks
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
        gaps.jacks,
        coalesce(gaps.missing, wanted.caveats) as caveats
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
            case
                when parts.draws is null then parts.caveats
                when list_min(whole.draws) > 0
                    then
                        list_sort(
                            list_distinct(
                                unsigned_caveats(list_concat(parts.caveats, whole.caveats))
                            )
                        )
                else caveat('few_fish', 'not_estimable', 'There may be no spawners.')
            end as caveats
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
    status_of(caveats) as status,
    note_of(caveats) as status_note,
    {{ summarise_draws('draws') }}
from (
    select * from spawners
    union all
    select * from shares
) as figures
