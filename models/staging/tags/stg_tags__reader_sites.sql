select
    * replace (path_in_basin(reader_file) as reader_file),
    null::varchar as _ignored
from {{ raw_rows('reader_sites') }}
