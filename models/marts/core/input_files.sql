select
    file,
    kind,
    rows_read,
    rows_kept,
    rows_set_aside,
    sha256,
    remarks
from {{ checked('stg_core__row_counts') }}
order by file
