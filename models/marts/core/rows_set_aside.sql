select
    file,
    line,
    reason,
    is_bad
from {{ checked('stg_core__rows_set_aside') }}
order by file, line
