-- noqa: disable=RF02,ST07
with sections as (
    select * from {{ ref('int_spawners__sections') }}
),

hierarchy as (
    select * from {{ kept('stg_spawners__subpopulations') }} as hierarchy
),

found as (
    select
        _file as file,
        min(_line) as line,
        format(
            'The removals of {} at {} in {} (season part: {}) match no section, so they correct no '
            || 'hatchery share. Check the place.', species, place, year, season_part
        ) as message
    from {{ kept('stg_spawners__removals') }} as removals
    anti join sections using (species, year, place, season_part)
    group by all

    union all

    select distinct
        null as file,
        null as line,
        format(
            '{} at {} are in no population, so no larger total holds them. List the place in the '
            || 'subpopulations file, or give it a subpopulation in the spawner methods file.',
            sections.species, sections.place
        ) as message
    from sections
    anti join hierarchy
        on
            sections.subpopulation = hierarchy.subpopulation
            and coalesce(sections.species = hierarchy.species, true)
    where exists (select listed.subpopulation from hierarchy as listed)

    union all

    select distinct
        carcasses._file as file,
        null as line,
        format(
            'The carcasses at {} in {} are {}, so the estimate for {} does not use them. If '
            || 'they are one stock, give it one name.',
            sections.place, sections.year, carcasses.species, sections.species
        ) as message
    from {{ ref('int_shared__carcasses') }} as carcasses
    inner join sections
        on carcasses.year = sections.year and keyword(carcasses.place) = keyword(sections.place)
    where
        carcasses.species != sections.species
        and species_of(carcasses.species) = species_of(sections.species)
)

select
    'warning' as severity,
    *
from found
