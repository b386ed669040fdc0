select
    * replace (
        coalesce(flow_at, dam) as flow_at,
        coalesce(_fault, case when volume_acre_feet <= 0 then 'A volume must be above zero.' end)
            as _fault
    ),
    {{ ignored_if_repeated('dam, volume_acre_feet, flow_at') }}
from {{ raw_rows('reservoirs') }}
