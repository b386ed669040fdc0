with runs as (
    select * from {{ ref('int_shared__dam_runs') }}
),

counts as (
    select
        runs.study_id,
        'on' as period,
        days.counted_on as day,
        sum(days.fish order by days.is_jacks) as n_fish,
        arg_max(days._file, (days.fish, days.is_jacks)) as _file,
        arg_max(days._line, (days.fish, days.is_jacks)) as _line
    from {{ ref('stg_dam__window_days') }} as days
    inner join runs
        on
            days.dam = runs.dam and days.species = runs.species
            and days.counted_on between runs.start_date and runs.end_date
    where not runs.is_summed
    group by all

    union all

    select
        run_id as study_id,
        'in the week of' as period,
        week_start as day,
        window_count as n_fish,
        _file,
        _line
    from {{ kept('stg_dam__weeks') }} as weeks
    where window_open and window_count is not null
),

odd as (
    {{ odd_days('(select * replace (greatest(n_fish, 0) as n_fish) from counts)', 'study_id') }}
)

select
    study_id,
    day,
    n_fish - n_expected as excess,
    format(
        'The window count {} {} is {:,.0f}, where those around it are about {:,.0f}.',
        period, day, n_fish, n_expected
    ) as seen,
    _file,
    _line
from odd
