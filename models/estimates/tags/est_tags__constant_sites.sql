with sites as (
    select
        sites.*,
        concat_ws('/', runs.stock, runs.root_site) as series
    from {{ ref('int_shared__run_sites') }} as sites
    inner join {{ ref('int_shared__runs') }} as runs on sites.run_id = runs.run_id
    where runs.life_stage = 'adult'
),

watched as (
    select sites.* from sites
    semi join {{ ref('fit_branch_occupancy') }} as shares
        on
            sites.run_id = shares.study_id and sites.site = shares.place
            and shares.metric = 'share_stopping' and shares.estimate is not null
),

-- A year in which none of a population's sites was watched is no part of its series.
measured as (
    select
        series,
        population,
        run_id,
        count(*) over (partition by series, population) as n_runs
    from watched
    where population is not null
    group by series, population, run_id
),

-- Sites outside the population are needed too: they are where its fish end.
constant as (
    select
        measured.series,
        measured.population,
        watched.site,
        bool_or(watched.population is not distinct from measured.population) as is_inside
    from measured
    inner join watched on measured.run_id = watched.run_id
    group by measured.series, measured.population, watched.site
    having
        count(*) = min(measured.n_runs)
        and count(distinct watched.population is not distinct from measured.population) = 1
),

-- A fish counts where it would have, had the constant sites been the only ones.
counted as (
    select
        measured.series,
        measured.population,
        sites.run_id,
        sites.site,
        sites.parent,
        sites.population as own_population,
        coalesce(arg_max(constant.is_inside, list_position(sites.path, constant.site)), false)
            as is_counted
    from measured
    inner join sites on measured.run_id = sites.run_id
    left join constant
        on
            measured.series = constant.series and measured.population = constant.population
            and list_contains(sites.path, constant.site)
    group by all
),

bordered as (
    select
        counted.*,
        coalesce(parents.is_counted, false) as is_parent_counted,
        watched.site is not null as is_watched
    from counted
    left join counted as parents
        on
            counted.run_id = parents.run_id and counted.population = parents.population
            and counted.parent = parents.site
    left join watched on counted.run_id = watched.run_id and counted.site = watched.site
),

differing as (
    select
        series,
        population,
        list_sort(list(distinct site) filter (is_counted and not is_parent_counted)) as entrances,
        list_sort(
            list(distinct own_population) filter (is_counted and own_population != population)
        ) as others
    from bordered
    group by series, population
    having bool_or(is_watched and is_counted != (own_population is not distinct from population))
)

select
    bordered.run_id,
    bordered.population,
    bordered.site,
    bordered.is_counted,
    bordered.is_parent_counted,
    if(
        differing.entrances is null,
        caveat(
            'place_not_watched', 'not_estimable',
            format('No site of {} was watched in every year.', bordered.population)
        ),
        caveat('remark', 'ok', concat_ws(
            ' ',
            format(
                'It counts the fish past {}, watched in every year.',
                array_to_string(differing.entrances, ', ')
            ),
            format('Those of {} are among them.', array_to_string(differing.others, ', '))
        ))
    ) as caveats
from bordered
inner join differing
    on bordered.series = differing.series and bordered.population = differing.population
