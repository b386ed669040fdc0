with figures as (
    select
        * replace (if(figure.estimate is null, null, limits) as limits),
        list_aggregate(figure.draws, 'quantile_cont', [0.025, 0.975]) as quantiles,
        list_avg(figure.draws) as mean_of_draws
    from {{ ref('est_weirs__figures') }}
),

summarised as (
    select
        *,
        least(coalesce(limits.lower, quantiles[1]), figure.estimate) as lower,
        greatest(coalesce(limits.upper, quantiles[2]), figure.estimate) as upper,
        -- The closed forms take every factor as independent, which holds only for these, and they
        -- give no error at all to a sample that is all of one kind.
        case
            when
                figure.variance > 0 and method != 'chapman_posterior'
                and (
                    limits is not null
                    or metric in ('abundance', 'upstream_abundance', 'weir_escapement')
                )
                then sqrt(figure.variance)
            when limits is not null and coalesce(list_stddev_samp(figure.draws), 0) = 0
                then (limits.upper - limits.lower) / 3.92
            else list_stddev_samp(figure.draws)
        end as se
    from figures
),

-- A zero, or a figure with no spread that is not a count, is never left unexplained.
judged as (
    select
        *,
        list_sort(list_distinct(list_concat(
            figure.caveats,
            case
                when
                    figure.estimate = 0 and upper > 0
                    then caveat('remark', 'ok', 'None were found.')
                when
                    figure.estimate = 0
                    then caveat('no_interval', 'weak', 'None were found.', 'low')
                when
                    method in ('redd_count', 'weir_count', 'assumed') or figure.status = 'minimum'
                    then null
                when se <= 1e-9 * figure.estimate
                    then caveat(
                        'no_interval', 'weak',
                        'The standard error is zero: the sample was all of one kind, '
                        || 'or the figure follows from an assumption.'
                    )
            end,
            caveat_if(not is_preferred, 'not_preferred', 'ok', 'Not the preferred method.')
        ))) as caveats
    from summarised
)

select
    coalesce(study_id, adult_study_id(place, species, year)) as study_id,
    metric,
    species,
    year::integer as year,
    place,
    coalesce(origin, 'all') as origin,
    coalesce(subgroup, 'all') as subgroup,
    method,
    figure.estimate,
    if(limits is null, mean_of_draws, figure.estimate) as mean,
    se,
    lower,
    upper,
    if(figure.estimate is null, null, 0.95)::double as interval_level,
    caveats,
    status_of(caveats) as status,
    note_of(caveats) as status_note,
    sqrt(figure.variance) as closed_form_se,
    coalesce(is_preferred, true) as is_preferred,
    is_preferred is not false as is_chosen,
    case when metric = 'redds' and subgroup like 'population%' then 'population' end as level,
    is_complete,
    case when is_preferred is not false and metric != 'redds' then figure.draws end as draws
from judged
