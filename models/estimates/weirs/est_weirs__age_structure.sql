with parts as (
    select
        study_id,
        origin,
        subgroup,
        unnest(['direct', 'length_key']) as method
    from {{ ref('est_weirs__escapement') }}
    where is_preferred
),

studies as (
    select * from {{ ref('int_weirs__studies') }}
),

samples as (
    select
        *,
        concat_ws('/', study_id, origin, subgroup, method, size_class, length_interval) as stream
    from {{ ref('int_weirs__age_samples') }}
),

measured as (
    select
        study_id,
        size_class,
        sum(arrived + carcasses) as fish
    from {{ ref('int_weirs__fish') }}
    where fork_length_mm is not null
    group by study_id, size_class
),

-- How many fish each measured one stands for, where the run was estimated by size.
expansions as (
    select
        measured.study_id,
        measured.size_class,
        figure_plus(
            figure_scaled(
                strata.upstream,
                routes.in_river.estimate / routes.above_weir.estimate / measured.fish
            ),
            exact_figure(coalesce(strata.removed, 0) / measured.fish)
        ) as figure,
        -- The size of the run matters to its ages only through the weight of the fish removed.
        if(strata.removed > 0.1 * strata.upstream.estimate, routes.in_river.caveats, null)
            as caveats
    from measured
    inner join {{ ref('int_weirs__strata') }} as strata
        on measured.study_id = strata.study_id and measured.size_class = strata.stratum
    inner join {{ ref('est_weirs__in_river') }} as routes
        on measured.study_id = routes.study_id and routes.is_preferred
    inner join studies on measured.study_id = studies.study_id and strata.scheme = studies.strata
    where
        routes.upstream_method = 'stratified_chapman'
        and routes.in_river.estimate is not null
        and measured.fish > 0
),

-- Gamma draws over their sum are Dirichlet, so the ages add to one in every draw. An interval
-- of one age needs no draws.
cells as (
    select
        *,
        gamma_figure(
            aged, if(count(*) over (partition by stream) > 1, aged, 0), stream || '/' || age
        ) as tally
    from samples
    where age is not null
),

tallies as (
    select
        study_id,
        size_class,
        stream,
        figure_sum(list(tally order by age)) as tally,
        gamma_figure(measured, if(method = 'direct', 0, measured), stream) as measured_fish
    from cells
    group by study_id, size_class, stream, method, measured
),

-- The fish that each aged one stands for.
weights as (
    select
        tallies.stream,
        figure_over(
            if(
                expansions.figure is null, tallies.measured_fish,
                figure_times(
                    tallies.measured_fish, with_caveats(expansions.figure, expansions.caveats)
                )
            ),
            tallies.tally, 'No aged fish.'
        ) as figure
    from tallies
    left join expansions using (study_id, size_class)
),

-- 3.50, 3.51
by_age as (
    select
        cells.study_id,
        cells.origin,
        cells.subgroup,
        cells.method,
        cells.age,
        sum(cells.aged) as aged,
        figure_sum(list(figure_times(cells.tally, weights.figure) order by cells.stream)) as fish
    from cells
    inner join weights on cells.stream = weights.stream
    group by cells.study_id, cells.origin, cells.subgroup, cells.method, cells.age
),

totals as (
    select
        * exclude (age, aged, fish),
        sum(aged) as aged,
        figure_sum(list(fish order by age)) as fish
    from by_age
    group by all
),

unaged as (
    select
        study_id,
        origin,
        subgroup,
        method,
        min(size_class) as size_class
    from samples
    where age is null
    group by all
),

-- 3.53
shares as (
    select
        by_age.* exclude (aged, fish),
        by_age.aged as successes,
        totals.aged as trials,
        figure_over(by_age.fish, totals.fish, 'No aged fish.') as ratio
    from by_age
    inner join totals using (study_id, origin, subgroup, method)
    anti join unaged using (study_id, origin, subgroup, method)
)

select
    parts.*,
    shares.age,
    shares.successes,
    shares.trials,
    case
        when shares.age is not null
            -- The key's variance is that of its draws, because 3.54 drops a covariance.
            then figure_with(
                shares.ratio.estimate,
                if(
                    parts.method = 'direct', share_variance(shares.successes, shares.trials),
                    list_var_samp(shares.ratio.draws)
                ),
                shares.ratio.draws,
                list_concat(
                    list_distinct(unsigned_caveats(shares.ratio.caveats)),
                    caveat_if(shares.trials < 10, 'few_fish', 'weak', 'Fewer than 10 aged fish.')
                )
            )
        else missing_figure(concat(
            'No ', nullif(parts.origin, 'all') || ' ', nullif(parts.subgroup, 'all') || ' ',
            coalesce(nullif(unaged.size_class, 'all') || 's', 'fish'),
            if(parts.method = 'direct', ' were aged.', ' were aged and measured.')
        ))
    end as figure,
    parts.method = coalesce(studies.age_method, if(
        parts.study_id in (select expansions.study_id from expansions)
        and bool_or(parts.method = 'length_key' and shares.age is not null) over (
            partition by parts.study_id, parts.origin, parts.subgroup
        ),
        'length_key', 'direct'
    )) as is_preferred
from parts
left join shares using (study_id, origin, subgroup, method)
left join unaged using (study_id, origin, subgroup, method)
inner join studies on parts.study_id = studies.study_id
