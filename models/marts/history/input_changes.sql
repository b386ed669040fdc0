with history as (
    {{ changed_rows('input_history') }}
)

select
    input_type,
    input,
    case
        when not bool_or(is_old) then 'added'
        when not bool_or(is_new) then 'removed'
        else 'changed'
    end as change,
    min(value) filter (is_old) as old_value,
    min(value) filter (is_new) as new_value,
    min(rows_read) filter (is_old) as old_rows_read,
    min(rows_read) filter (is_new) as new_rows_read
from history
group by input_type, input
order by input_type, input
