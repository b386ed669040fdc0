with populations as (
    select * from {{ checked('est_populations__populations') }}
),

named as (
    select
        populations.place_id as population_id,
        listings.place_key
    from populations
    inner join {{ ref('int_populations__listings') }} as listings
        on
            populations.population_key = listings.population_key
            and {{ listing_holds('listings', 'populations.stock') }}
    where listings.place_key is not null
),

members as (
    select
        place_id as population_id,
        unnest([place_id, place_id_of('stream', stock, population)]) as place_id
    from populations

    union

    select
        populations.place_id as population_id,
        sources.place_id
    from populations
    inner join {{ ref('est_populations__sources') }} as sources
        on populations.stock = sources.stock and populations.population_key = sources.population_key

    union

    select
        named.population_id,
        place_id_of('stream', null, coalesce(sections.place_key, named.place_key)) as place_id
    from named
    left join {{ ref('int_populations__sections') }} as sections
        on named.place_key = keyword(sections.subpopulation)
)

select
    species_of(populations.stock) as species,
    populations.run_timing,
    populations.population,
    places.place_id,
    places.place,
    places.level
from members
inner join populations on members.population_id = populations.place_id
inner join {{ checked('places') }} as places on members.place_id = places.place_id
order by species, populations.run_timing, populations.population, places.place_id
