select
    site_code,
    monitor,
    words_of(antennas) as antennas,
    is_exception,
    starts_at,
    ends_at,
    case
        when fate_code in ('R', 'B') then 'returned'
        when fate_code = 'T' then 'transported'
        when fate_code in ('S', 'H') then 'removed'
        else 'unknown'
    end as fate,
    _file,
    _line,
    _fault,
    -- One that ends in the wrong year would take a whole season's barged smolts as returned.
    case
        when
            is_exception and ends_at > starts_at + interval 1 year
            and ends_at > lead(starts_at) over (
                partition by _file, site_code, monitor, is_exception order by starts_at, _line
            )
            then 'The exception runs into that of a later year.'
    end as _ignored
from {{ raw_rows('dart_monitors') }}
