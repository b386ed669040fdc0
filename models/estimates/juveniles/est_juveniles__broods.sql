-- SQLFluff takes a struct's fields for a table's columns.
-- noqa: disable=RF03
with quantities as (
    select
        * exclude (juveniles, smolts, adults),
        unnest(['emigrants', 'smolts', 'returns_to_dam']) as quantity,
        unnest([juveniles, smolts, adults]) as figure
    from {{ ref('est_juveniles__smolts') }}
    where is_trap
),

traps as (
    select * replace (is_complete and (is_all_back or quantity != 'returns_to_dam') as is_complete)
    from quantities
    where figure is not null
),

given_returns as (
    select * from {{ kept('stg_juveniles__dam_returns') }} as dam_returns
),

ages as (
    select * from {{ ref('int_juveniles__ages') }}
),

-- Where a season's emigrants are of several broods, a brood is gathered from every season and age
-- at which the place's fish have been seen to leave.
broods_in_seasons as (
    select distinct
        broods.species,
        broods.place,
        broods.brood_year,
        seen.life_stage,
        broods.brood_year + seen.year - seen.brood_year as year
    from ages as broods
    inner join ages as seen on broods.species = seen.species and broods.place = seen.place
),

brood_parts as (
    select
        parts.*,
        traps.quantity,
        traps.figure as season,
        bool_and(traps.is_complete) as is_year_complete,
        max(ages.n_aged) as n_aged,
        coalesce(sum(ages.n_fish) filter (ages.brood_year = parts.brood_year), 0) as n_of_brood
    from broods_in_seasons as parts
    inner join traps
        on
            parts.species = traps.species
            and parts.place = traps.place
            and parts.year = traps.year
            and parts.life_stage = traps.subgroup
    inner join ages on traps.study_id = ages.study_id and traps.subgroup = ages.life_stage
    group by
        parts.species, parts.place, parts.brood_year, parts.life_stage, parts.year,
        traps.quantity, traps.figure
),

juveniles as (
    select -- noqa: AM07
        species,
        place,
        year,
        quantity,
        case
            when count(*) > 1
                then missing_figure(
                    'Several trap studies share this place and year.', mend := 'Keep one.'
                )
            else any_value(figure)
        end as figure,
        bool_and(is_complete) as is_complete
    from traps
    where is_total and year_basis = 'brood'
    group by species, place, year, quantity

    union all

    select
        species,
        place,
        brood_year as year,
        quantity,
        figure_sum(list(
            figure_times(season, share_figure(
                n_of_brood, n_aged, concat_ws('/', place, species, year, life_stage, brood_year),
                'juveniles aged in a season'
            ))
            order by year, life_stage
        )) as figure,
        bool_and(is_year_complete) and count(*) = (
            select count(*) from broods_in_seasons as expected
            where
                expected.species = brood_parts.species
                and expected.place = brood_parts.place
                and expected.brood_year = brood_parts.brood_year
        ) as is_complete
    from brood_parts
    group by species, place, brood_year, quantity
),

indicators as (
    select
        species,
        coalesce({{ trap_place('indicators.place') }}, place) as place,
        year,
        metric,
        origin,
        subgroup,
        coalesce(is_complete, true) as is_complete,
        {{ as_figure('indicators') }} as figure
    from {{ ref('est_weirs__indicators') }} as indicators
    where is_preferred and metric in ('spawners', 'redds', 'brood_year_return')
),

spawning as (
    select
        species,
        place,
        year,
        {% for metric, subgroup in [
            ('spawners', 'all'), ('spawners', 'above_weir'), ('spawners', 'below_weir'),
            ('redds', 'all'), ('redds', 'above_weir'), ('redds', 'below_weir'),
            ('redds', 'above_trap')
        ] %}
            any_value(figure{{ '.estimate' if metric == 'redds' }})
            filter (metric = '{{ metric }}' and subgroup = '{{ subgroup }}')
                as {{ metric }}_{{ subgroup }},
        {% endfor %}
        (spawners_above_weir).estimate is not null and redds_above_weir is not null as has_weir
    from indicators
    where origin = 'all' and metric != 'brood_year_return'
    group by species, place, year
),

above_trap as (
    select
        species,
        place,
        year,
        spawners_all,
        redds_above_trap / nullif(redds_all, 0) as share_of_redds,
        case
            when redds_above_trap is null or not coalesce(redds_all > 0, false)
                then missing_figure('No redd survey says what share of redds is above the trap.')
            when has_weir and redds_above_trap <= redds_above_weir and redds_above_weir > 0
                then figure_scaled(spawners_above_weir, redds_above_trap / redds_above_weir)
            when has_weir and spawners_below_weir.estimate is not null and redds_below_weir > 0
                then figure_plus(spawners_above_weir, figure_scaled(
                    spawners_below_weir, (redds_above_trap - redds_above_weir) / redds_below_weir
                ))
            else figure_scaled(spawners_all, share_of_redds)
        end as figure
    from spawning
    where
        spawners_all is not null
        and (redds_above_trap > 0 or exists (
            select 1 from juveniles
            where juveniles.species = spawning.species and juveniles.place = spawning.place
        ))
),

-- Jacks and females are the same share above the trap as in the whole stream.
groups_above_trap as (
    select
        above_trap.species,
        above_trap.place,
        above_trap.year,
        indicators.subgroup,
        above_trap.share_of_redds,
        case
            when indicators.subgroup = 'all' then above_trap.figure
            else figure_times(above_trap.figure, figure_over(
                indicators.figure, above_trap.spawners_all, 'There were no spawners.'
            ))
        end as figure
    from above_trap
    inner join indicators
        on
            above_trap.species = indicators.species
            and above_trap.place = indicators.place
            and above_trap.year = indicators.year
    where
        indicators.metric = 'spawners'
        and indicators.origin = 'all'
        and indicators.subgroup in ('all', 'jack_free', 'female')
)

select -- noqa: AM07
    *,
    quantity = 'returns_to_dam' as is_from_tags
from juveniles
where
    quantity != 'returns_to_dam' or not exists (
        select 1 from given_returns
        where
            given_returns.species = juveniles.species and given_returns.place = juveniles.place
            and given_returns.brood_year = juveniles.year
    )

union all by name

select
    species,
    place,
    year,
    'spawners_above_trap/' || subgroup as quantity,
    share_of_redds,
    -- A part and its whole are not independent, so only the draws give the variance.
    case
        when subgroup = 'all' then figure
        else struct_update(figure, variance := list_var_samp(figure.draws))
    end as figure,
    true as is_complete
from groups_above_trap

union all by name

select
    species,
    place,
    year,
    'spawners/' || subgroup as quantity,
    figure,
    is_complete
from indicators
where metric = 'spawners' and origin = 'all' and subgroup in ('all', 'jack_free', 'female')

union all by name

-- Hatchery fish are not the progeny of the stream's spawners.
select
    species,
    place,
    year,
    'returns/' || subgroup as quantity,
    flagged(
        figure, origin = 'all',
        'weak', 'Origins are unknown, so hatchery returns count as recruits.', 'unknown_kind',
        'high'
    ) as figure,
    is_complete
from indicators
where metric = 'brood_year_return' and origin in ('wild', 'all')
qualify
    row_number() over (
        partition by species, place, year, subgroup order by figure.estimate is null, origin = 'all'
    ) = 1

union all by name

select
    species,
    place,
    brood_year as year,
    'returns_to_dam' as quantity,
    flagged(
        gamma_figure(
            dam_return, pow(dam_return_se, 2), concat_ws('/', place, species, brood_year, 'dam')
        ),
        dam_return_se is null, 'ok', 'The return to the dam is taken as exact.', 'assumed_value'
    ) as figure,
    is_complete
from given_returns
