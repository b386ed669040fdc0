select
    * replace (
        coalesce(_fault, if(down_until < down_from, 'The outage ends before it starts.', null))
            as _fault
    ),
    null::varchar as _ignored
from {{ raw_rows('site_outages') }}
