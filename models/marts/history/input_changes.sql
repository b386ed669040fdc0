with history as (
    select
        history.*,
        history.first_publish = publish.publish_id as is_new,
        history.last_publish = publish.publish_id - 1 as is_old
    from {{ checked('input_history') }} as history
    cross join {{ ref('raw_history') }} as publish
    where publish.publish_id > 1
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
where is_new or is_old
group by input_type, input
order by input_type, input
