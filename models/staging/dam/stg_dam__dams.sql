-- One row for each line of a dams file.
select
    *,
    null::varchar as _ignored
from {{ raw_rows('dams') }}
