select
    site_code,
    antenna_group,
    keyword(fate) as fate,
    start_date,
    end_date,
    _file,
    _line,
    coalesce(_fault, case
        when keyword(fate) not in ('returned', 'transported', 'removed')
            then format('The fate "{}" is not returned, transported or removed.', fate)
        when end_date < start_date then 'The row ends before it starts.'
    end) as _fault,
    null::varchar as _ignored
from {{ raw_rows('monitor_fates') }}
