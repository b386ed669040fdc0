with members as (
    select * from {{ ref('est_populations__members') }}
),

populations as (
    select * from {{ ref('est_populations__populations') }}
),

official as (
    select * from {{ ref('est_populations__official') }}
    where estimate is not null
),

findings as (
    select
        min(goals._file) as file,
        min(goals._line) as line,
        format(
            'The goals for {} fit no population that has five years of figures.',
            few_names(list(goals.population order by goals._file, goals._line))
        ) as message
    from {{ kept('stg_populations__status_rows') }} as goals
    where
        goals.goal is not null and not exists (
            select 1 from {{ ref('est_populations__series') }} as series
            where series.origin = goals.origin and {{ goal_holds('goals', 'series') }}
        )
    having count(*) > 0

    union all

    select
        null as file,
        null as line,
        format(
            '{} is listed for more than one population, so none of them has its fish. Give each '
            || 'part a place of its own.',
            min(unit)
        ) as message
    from members
    where is_disputed
    group by unit_key

    union all

    select
        null as file,
        null as line,
        format(
            'No file gives the {} population of {}, so each stands as its own. If one lies in a '
            || 'population that tags measure, its fish count twice: list it in a population '
            || 'places file.',
            members.stock, string_agg(distinct members.unit, ', ' order by members.unit)
        ) as message
    from members
    semi join official using (stock, year, population_key)
    where
        not members.is_placed and exists (
            select 1 from official as tagged
            where
                tagged.stock = members.stock and tagged.year = members.year
                and tagged.subject = 'tags'
        )
    group by members.stock

    union all

    select
        null as file,
        null as line,
        format(
            'The {} population {} is given more than one major group, and counts in {}.',
            stock, population, major_group
        ) as message
    from populations
    where has_rival_groups

    union all

    select
        null as file,
        null as line,
        format(
            'The figures for {} in {} are of only a part of a subpopulation that has no surveys '
            || 'then, so no population has them.',
            place, string_agg(distinct year, ', ' order by year)
        ) as message
    from {{ ref('est_populations__figures') }}
    where not is_usable and not is_surveyed and estimate is not null
    group by place

    union all

    select distinct
        null as file,
        null as line,
        format(
            'The dates of run {} make it fall Chinook, and other files call the fish of {} plain '
            || 'Chinook, so each is a population. If they are one, name the run timing in both.',
            runs.run_id, populations.population
        ) as message
    from official
    inner join {{ ref('int_shared__runs') }} as runs on official.study_id = runs.run_id
    inner join populations using (population_key)
    semi join official as other
        on
            populations.stock = other.stock and official.year = other.year
            and official.population_key = other.population_key and other.subject != 'tags'
    where runs.species != runs.stock and populations.stock = runs.species

    union all

    select
        pools._file as file,
        pools._line as line,
        format('There is no {} population {} to pool.', pools.species, pools.population) as message
    from {{ kept('stg_populations__pools') }} as pools
    anti join populations
        on
            keyword(pools.population) = populations.population_key
            and {{ listing_holds('pools', 'populations.stock') }}

    union all

    select
        places._file as file,
        places._line as line,
        format('No study of {} is at {}. Check its spelling.', places.species, places.place)
            as message
    from {{ kept('stg_populations__places') }} as places
    anti join {{ ref('est_core__measured') }} as measured
        on
            keyword(places.place) = keyword(measured.place)
            and {{ listing_holds('places', 'measured.stock') }}
)

select
    'warning' as severity,
    *
from findings
