with tags as (
    select * from {{ ref('int_spawners__wire_tags') }}
    where outcome = 'used'
),

populations as (
    select
        sections.species,
        sections.year,
        sections.place,
        -- Tags from a place that two stocks share go to the early one.
        arg_min(sections.subpopulation, sections.season_part) as subpopulation
    from {{ checked('int_spawners__sections') }} as sections
    group by all
),

hierarchy as (
    select distinct
        tags.species,
        listed.subpopulation,
        listed.population
    from tags
    inner join {{ kept('stg_spawners__subpopulations') }} as listed
        on coalesce(tags.species = listed.species, true)
),

recoveries as (
    select
        tags.species,
        tags.year,
        coalesce(hierarchy.population, populations.subpopulation, tags.place) as population,
        tags.release_basin,
        tags.hatchery,
        sum(tags.recoveries)::bigint as recoveries
    from tags
    left join populations
        on
            (tags.species, tags.year, tags.place)
            = (populations.species, populations.year, populations.place)
    left join hierarchy
        on
            tags.species = hierarchy.species
            and coalesce(populations.subpopulation, tags.place) = hierarchy.subpopulation
    group by all
)

select
    *,
    recoveries / nullif(sum(recoveries) over (partition by species, year, population), 0)
        as share_of_population,
    recoveries / nullif(sum(recoveries) over (partition by species, year, release_basin), 0)
        as share_of_release_basin
from recoveries
order by species, year, population, release_basin, hatchery
