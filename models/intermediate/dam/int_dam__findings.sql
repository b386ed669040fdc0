select
    'warning' as severity,
    min(_file) as file,
    arg_min(_line, (_file, _line)) as line,
    format(
        '{} window count(s) are far above their neighbours. {}',
        count(*), array_to_string(list(seen order by excess desc, seen asc)[:3], ' ')
    ) as message
from {{ ref('int_dam__odd_days') }}
having count(*) > 0

union all

select
    'warning' as severity,
    null as file,
    null as line,
    format(
        'The signs of the trap rate disagree in run {}. {} Check that fish diverted by tag code '
        || 'are marked as such.',
        few_names(list_sort(list(distinct study_id))), arg_min(rate_dispute, study_id)
    ) as message
from {{ ref('int_dam__weeks') }}
where rate_dispute is not null
having count(*) > 0

union all

select
    'warning' as severity,
    null as file,
    null as line,
    format(
        '{} window count(s) are 0 though the trap or the ladder saw many fish, and are taken as '
        || 'not counted: {}. Leave out the days on which nobody counted.',
        count(*), few_names(list(study_id || ' on ' || day order by study_id, day))
    ) as message
from (
    select
        study_id,
        unnest(false_zero_days) as day
    from {{ ref('int_dam__daily_weeks') }}
) as zeros
having count(*) > 0
