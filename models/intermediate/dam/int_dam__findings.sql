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
