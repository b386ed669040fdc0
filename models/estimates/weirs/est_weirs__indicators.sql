with figures as (
    select
        * replace (if(figure.estimate is null, null, limits) as limits),
        list_aggregate(figure.draws, 'quantile_cont', [0.025, 0.975]) as quantiles,
        list_avg(figure.draws) as mean_of_draws,
        -- The closed forms take every factor as independent, which holds only for these.
        if(
            limits is not null or metric in ('abundance', 'upstream_abundance', 'weir_escapement'),
            sqrt(figure.variance), list_stddev_samp(figure.draws)
        ) as se
    from {{ ref('est_weirs__figures') }}
),

-- A zero, or a figure with no spread that is not a count, is never left unexplained.
judged as (
    select
        * replace (
            case
                when figure.estimate = 0 then flagged(figure, true, 'weak', 'None were found.')
                when method in ('redd_count', 'weir_count', 'assumed') or figure.status = 'minimum'
                    then figure
                else flagged(
                    figure, se <= 1e-9 * figure.estimate, 'weak',
                    'The standard error is zero: the sample was all of one kind, '
                    || 'or the figure follows from an assumption.'
                )
            end as figure
        )
    from figures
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
    least(coalesce(limits.lower, quantiles[1]), figure.estimate) as lower,
    greatest(coalesce(limits.upper, quantiles[2]), figure.estimate) as upper,
    if(figure.estimate is null, null, 0.95)::double as interval_level,
    figure.status,
    nullif(concat_ws(
        ' ', nullif(array_to_string(list_sort(figure.notes), ' '), ''),
        case when not is_preferred then 'Not the preferred method.' end
    ), '') as status_note,
    sqrt(figure.variance) as closed_form_se,
    coalesce(is_preferred, true) as is_preferred,
    is_preferred is not false as is_chosen,
    case when metric = 'redds' and subgroup like 'population%' then 'population' end as level,
    is_complete,
    case when is_preferred is not false and metric != 'redds' then figure.draws end as draws
from judged
