-- One row for each line of a parent-child table.
select
    * replace (
        coalesce(_fault, case
            when first_year > last_year then 'The first year is after the last.'
        end) as _fault
    ),
    null::varchar as _ignored
from {{ raw_rows('parent_child') }}
