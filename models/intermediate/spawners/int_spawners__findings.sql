-- noqa: disable=RF02,ST07
with sections as (
    select * from {{ ref('int_spawners__sections') }}
),

hierarchy as (
    select * from {{ kept('stg_spawners__subpopulations') }} as hierarchy
),

carcasses as (
    {{ section_carcasses() }}
),

rmis_tags as (
    select * from {{ ref('int_spawners__wire_tags') }}
    where is_from_rmis and outcome = 'used'
),

broods_in_use as (
    select
        species,
        hatchery,
        brood_year,
        min(_file) as _file,
        sum(marked) / sum(marked + unmarked) as mark_rate,
        bool_and(bool_and(tag_key not like '!%')) over () as lacks_untagged_releases
    from {{ rated_releases() }} as releases
    where outcome = 'used'
    group by species, hatchery, brood_year
    qualify exists (
        select 1 from sections
        where
            sections.species = releases.species
            and releases.hatchery in (sections.hatchery, sections.ventral_hatchery)
            and sections.year - releases.brood_year between 2 and 6
    )
),

-- Each cause has one wording, which takes the count and then some of the cases.
cases as (
    select
        _file,
        _line,
        format('{} at {} in {} (season part: {})', species, place, year, season_part) as name,
        '{} row(s) of removals match no section, so they correct no hatchery share: {}. '
        || 'Check the place.' as wording
    from {{ kept('stg_spawners__removals') }} as removals
    anti join sections using (species, year, place, season_part)

    union all by name

    select
        _file,
        _line,
        format('{} at {} in {}', species, place, year) as name,
        '{} row(s) of weir censuses match no section, and are not used: {}. Check the place.'
            as wording
    from {{ kept('stg_spawners__censuses') }} as censuses
    anti join sections using (species, year, place)

    union all by name

    select distinct
        format('{} at {}', sections.species, sections.place) as name,
        '{} place(s) are in no population, so no larger total holds them: {}. List each in the '
        || 'subpopulations file, or give it a subpopulation in the spawner methods file.' as wording
    from sections
    anti join hierarchy
        on
            sections.subpopulation = hierarchy.subpopulation
            and coalesce(sections.species = hierarchy.species, true)
    where exists (select listed.subpopulation from hierarchy as listed)

    union all by name

    select
        found._file,
        found.fish as n,
        format(
            '{} at {} in {}, not {}', found.species, sections.place, sections.year, sections.species
        )
            as name,
        '{} carcasses are of another run than their section, and are not used: {}. '
        || 'If they are one stock, give it one name.' as wording
    from {{ ref('int_shared__carcasses') }} as found
    inner join sections
        on
            found.year = sections.year and keyword(found.place) = keyword(sections.place)
            and sections.season_part != 'late'
    where
        found.species != sections.species
        and species_of(found.species) = species_of(sections.species)

    union all by name

    select
        _file,
        fish as n,
        format('{} in {}', place, year) as name,
        '{} carcasses lay below a weir whose section is the river above it: {}. '
        || 'To estimate the fish below, give their surveys a place and a method of their own.'
            as wording
    from carcasses
    where outcome = 'below the weir'

    union all by name

    select
        _file,
        _line,
        format('{} at {}', species, place) as name,
        '{} RMIS recoveries are of a stock and place with no section, so they name no hatchery for '
        || 'it: {}. Name the place in an RMIS locations file, and the run in the surveys.'
            as wording
    from rmis_tags
    where
        exists (select 1 from sections) and not exists (
            select 1 from sections
            where
                sections.species = rmis_tags.species
                and rmis_tags.place in (sections.place, sections.subpopulation)
        )

    union all by name

    select
        _file,
        _line,
        format('{} in {}', place, year) as name,
        '{} RMIS recoveries are of no known release: {}. Add the releases of their tag codes.'
            as wording
    from rmis_tags
    where release_basin = 'unknown'

    union all by name

    select
        _file,
        format('{} in {}', hatchery, brood_year) as name,
        unnest([
            case
                when mark_rate < 0.5
                    then
                        'By RMIS, under half of {} brood(s) were marked: {}. Their wild spawners '
                        || 'are poorly known. Check the releases, or give a mass-mark rate.'
            end,
            case
                when lacks_untagged_releases
                    then
                        '{} mass-mark rate(s) rest on RMIS releases that all have a tag code: {}. '
                        || 'If others were released untagged, export those too.'
            end
        ]) as wording
    from broods_in_use

    union all by name

    select
        study_id || ' has ' || odd_days as name,
        'In {} season(s), a live count is far above those around it: {}. Check the counts.'
            as wording
    from {{ ref('int_spawners__live_effort') }}
    where odd_days is not null
)

{{ one_warning_each('(from cases where wording is not null)') }}
