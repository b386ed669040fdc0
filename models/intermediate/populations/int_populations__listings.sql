{{ compared() }}
with streams as (
    select
        * exclude (_file, _line),
        2 as precedence
    from {{ kept('stg_populations__places') }} as places

    union all by name

    select distinct
        place,
        population,
        4 as precedence
    from {{ kept('stg_weirs__transects') }} as transects
    where population is not null

    union all by name

    select distinct
        species,
        run_timing,
        place,
        population,
        major_group,
        esu,
        3 as precedence
    from {{ kept('stg_populations__outside') }} as outside
    where population is not null
),

listings as (
    -- A stream that is surveyed as part of a subpopulation brings all of it.
    select streams.* replace (coalesce(sections.subpopulation, streams.place) as place)
    from streams
    left join {{ ref('int_populations__sections') }} as sections
        on
            keyword(streams.place) = sections.place_key
            and {{ listing_holds('streams', 'sections.stock') }}

    union all by name

    select
        species,
        run_timing,
        subpopulation as place,
        population,
        stratum as major_group,
        esu,
        not monitored as is_unmonitored,
        1 as precedence
    from {{ kept('stg_spawners__subpopulations') }} as hierarchy

    union all by name

    select
        * exclude (site, _file, _line),
        0 as precedence
    from {{ kept('stg_shared__site_populations') }} as sites
)

select distinct
    * exclude (is_unmonitored),
    keyword(population) as population_key,
    keyword(place) as place_key,
    is_unmonitored is not true as is_owed
from listings
-- What an outside source calls a population may be a stream that is listed for another.
where
    not (precedence = 3 and place is null) or keyword(population) in (
        select keyword(others.population) from listings as others
        where others.precedence != 3
    ) or keyword(population) not in (
        select keyword(others.place) from listings as others
        where others.place is not null and keyword(others.place) != keyword(others.population)
    )
