select
    format('{} {}', group_id, year) as study_id,
    stratum,
    smolts_released,
    _file,
    _line,
    coalesce(_fault, case
        when smolts_released <= 0 then 'The smolts released must be above zero.'
    end) as _fault,
    null::varchar as _ignored
from {{ raw_rows('stratum_sizes') }}
