with figures as (
    select
        *,
        metric = 'sar' and category = 'overall' and from_place != 'release' and jacks != 'excluded'
        and not returns_incomplete as has_goal,
        {{ setting('sar_goal_minimum', 'yearly.group_id') }} as goal_minimum,
        {{ setting('sar_goal_maximum', 'yearly.group_id') }} as goal_maximum
    from {{ judged(ref('est_hydrosystem__figures'), hydrosystem_id('group_id')) }} as yearly
)

select
    group_id,
    species,
    origin,
    year,
    metric,
    from_place,
    to_place,
    category,
    jacks,
    {{ estimate_columns() }},
    lower_80,
    upper_80,
    lower_95,
    upper_95,
    adults,
    out_of,
    returns_incomplete,
    case
        when not has_goal or estimate is null then null
        when estimate < goal_minimum then 'below'
        when estimate > goal_maximum then 'above'
        else 'within'
    end as against_goal,
    case
        when lower is null then null
        when has_goal then lower > goal_minimum or upper < goal_minimum
        when metric in ('tir', 'differential_delayed_survival')
            then round(lower, 2) > 1 or coalesce(round(upper, 2) < 1, false)
    end as is_significant
from figures
order by group_id, year, metric, from_place, to_place, category, jacks, method
