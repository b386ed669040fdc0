with studies as (
    select * from {{ ref('int_weirs__studies') }}
),

surveys as (
    select
        _file,
        place,
        species,
        year,
        transect,
        weir_side
    from {{ ref('int_shared__redds') }}
    union
    select
        _file,
        place,
        species,
        year,
        transect,
        weir_side
    from {{ ref('int_shared__carcasses') }}
),

sampled as (
    select upper(unnest(sample_ids)) as sample_id from {{ ref('int_shared__carcasses') }}
    union
    select upper(unnest(sample_ids)) as sample_id from {{ ref('int_weirs__weir_fish') }}
),

findings as (
    select
        fish._file as file,
        min(fish._line) as line,
        format(
            '{} fish were released at "{}", on no known side of the weir. '
            || 'List it in a file with the columns moved_to and release_side.',
            sum(fish.fish), coalesce(fish.moved_to, '')
        ) as message
    from {{ ref('int_weirs__weir_fish') }} as fish
    inner join studies using (place, species, year)
    where fish.release_side is null and not fish.is_kelt
    group by fish._file, fish.moved_to

    union all

    select distinct
        surveys._file as file,
        null as line,
        format(
            'Transect "{}" of {} is on no known side of the weir. List it in a transects file.',
            coalesce(surveys.transect, ''), surveys.place
        ) as message
    from surveys
    inner join studies using (place, species, year)
    where studies.is_divided and surveys.weir_side is null

    union all

    select distinct
        _file as file,
        null as line,
        'Some rows name no place or no species. Add those columns.' as message
    from surveys
    where place = 'Unnamed stream' or species = 'Unknown'

    union all

    select
        null as file,
        null as line,
        format(
            'The {} of {} are of different runs in {}, and are counted together. To part them, '
            || 'name the run in the species, as in "Winter steelhead".',
            species, place, string_agg(year, ', ' order by year)
        ) as message
    from studies
    where list_contains(run_timings, 'summer') and list_has_any(run_timings, ['spring', 'winter'])
    group by species, place

    union all

    select
        min(transects._file) as file,
        min(transects._line) as line,
        format(
            'The {} redd count of {} in {} has no record from {}. '
            || 'If surveyed, give it a count of 0.',
            studies.species, studies.place, studies.year,
            string_agg(transects.transect, ', ' order by transects.transect)
        ) as message
    from studies
    inner join {{ kept('stg_weirs__transects') }} as transects
        on keyword(studies.place) = keyword(transects.place)
    anti join {{ ref('int_shared__redds') }} as redds
        on
            studies.study_id = adult_study_id(redds.place, redds.species, redds.year)
            and transects.transect = redds.transect
    where studies.redds is not null
    group by studies.species, studies.place, studies.year

    union all

    select
        _file as file,
        min(_line) as line,
        format('{} ages belong to no weir record or carcass. Check their ids.', count(*)) as message
    from {{ kept('stg_weirs__ages') }} as ages
    anti join sampled on upper(ages.sample_id) = sampled.sample_id
    group by _file

    {% for choices in ['harvest', 'methods'] %}
        union all

        select
            _file as file,
            _line as line,
            'No weir or survey records have this place, species and year. Check their spelling.'
                as message
        from {{ kept('stg_weirs__' ~ choices) }} as choices
        anti join studies
            on
                keyword(choices.place) = keyword(studies.place)
                and coalesce(choices.species, studies.species) = studies.species
                and coalesce(choices.year, studies.year) = studies.year
    {% endfor %}
)

select
    'warning' as severity,
    *
from findings
