select
    *,
    null::varchar as _ignored
from {{ raw_rows('dams') }}
