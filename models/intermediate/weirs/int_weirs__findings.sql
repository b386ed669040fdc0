with studies as (
    select * from {{ ref('int_weirs__studies') }}
),

surveys as (
    select
        _file,
        place,
        species,
        year,
        reach,
        weir_side
    from {{ ref('int_shared__redds') }}
    union
    select
        _file,
        place,
        species,
        year,
        reach,
        weir_side
    from {{ ref('int_shared__carcasses') }}
),

seasons as (
    select * from {{ ref('int_weirs__trap_seasons') }}
),

-- Each cause has one wording, which takes the count and then some of the cases.
cases as (
    select
        fish._file,
        fish._line,
        fish.fish as n,
        '"' || coalesce(fish.moved_to, '') || '"' as name,
        '{} fish were released at {}, on no known side of the weir. '
        || 'List each site in a file with the columns moved_to and release_side.' as wording
    from {{ ref('int_shared__weir_fish') }} as fish
    inner join studies using (place, species, year)
    where fish.release_side is null and not fish.is_kelt

    union all by name

    select
        min(surveys._file) as _file,
        format('"{}" of {}', coalesce(surveys.reach, ''), surveys.place) as name,
        '{} transect(s) are on no known side of the weir: {}. List them in a transects file.'
            as wording
    from surveys
    inner join studies using (place, species, year)
    where studies.is_divided and surveys.weir_side is null
    group by surveys.place, surveys.reach

    union all by name

    select distinct
        _file,
        _file as name,
        'In {} file(s), some rows name no place or no species: {}. Add those columns.' as wording
    from surveys
    where place = 'Unnamed stream' or species = 'Unknown'

    union all by name

    select
        format(
            '{} of {} are of different runs in {}',
            species,
            place,
            few_names(list(year order by year))
        )
            as name,
        'At {} place(s), runs are counted together: the {}. To part them, '
        || 'name the run in the species, as in "Winter steelhead".' as wording
    from studies
    where list_contains(run_timings, 'summer') and list_has_any(run_timings, ['spring', 'winter'])
    group by species, place

    union all by name

    select distinct
        study_id as name,
        '{} redd count(s) lack surveys that matter: {}. marts.study_effort names the transects. '
        || 'Give a survey that found no redd a count of 0.' as wording
    from {{ ref('int_weirs__redd_totals') }}
    where
        subgroup in ('all', 'population')
        and status_of([doubt for doubt in caveats if doubt.caveat != 'odd_day']) != 'ok'

    union all by name

    select
        study_id || ' has ' || odd_surveys as name,
        'In {} season(s), a redd count is far above the surveys around it: {}. Check the counts.'
            as wording
    from {{ ref('int_weirs__redd_totals') }}
    where subgroup = 'all' and n_excess > 0

    union all by name

    select
        study_id as name,
        'The trapping records of {} season(s) have a gap or end while fish were passing: {}. '
        || 'If the weir was fishing, export them again.' as wording
    from seasons
    where
        len([
            doubt for doubt in caveats
            if doubt.status != 'ok' and doubt.caveat in ('gap_in_season', 'season_cut_short')
        ]) > 0

    union all by name

    select
        place || ' has ' || odd_days as name,
        'In {} season(s), a day is far above its neighbours: {}. Check the counts.' as wording
    from seasons
    where odd_days is not null

    union all by name

    select
        n_unflagged_kelts as n,
        study_id as name,
        '{} steelhead that were put below the weir late in the run are taken for kelts, in {}. '
        || 'Give kelts the condition KELT, and other such fish the purpose Recycled.' as wording
    from seasons
    where n_unflagged_kelts > 0

    union all by name

    select distinct
        _file,
        _line,
        sample_id as name,
        case outcome
            when
                'no such fish'
                then '{} ages belong to no weir record or carcass: {}. Check their ids.'
            when
                'impossible age'
                then '{} brood years do not fit the year of their fish: {}. Check them.'
            else
                '{} ages are not used, as fish of several species, years or places have '
                || 'their ids: {}. Give each its species, year and place.'
        end as wording
    from {{ ref('int_shared__ages') }}
    where outcome in ('no such fish', 'impossible age', 'several fish have the id')

    {% for choices in ['harvest', 'methods'] %}
        union all by name

        select
            _file,
            _line,
            concat_ws('/', place, species, year) as name,
            '{} row(s) of {{ choices }} match no weir or survey records: {}. Check their spelling.'
                as wording
        from {{ kept('stg_weirs__' ~ choices) }} as choices
        anti join studies
            on
                keyword(choices.place) = keyword(studies.place)
                and coalesce(choices.species, studies.species) = studies.species
                and coalesce(choices.year, studies.year) = studies.year
    {% endfor %}
)

{{ one_warning_each('cases') }}
