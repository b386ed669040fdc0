select
    site_code,
    config_id,
    antenna_id_of(antenna_id) as antenna_id,
    node,
    -- Where a file names nodes, an antenna without one is left out on purpose.
    count(node) over (partition by _file) > 0 as has_named_nodes,
    start_date as started_at,
    end_date as ended_at,
    antenna_group,
    site_name,
    site_type_name as site_type,
    rkm,
    latitude,
    longitude,
    _file,
    _line,
    _fault,
    null::varchar as _ignored
from {{ raw_rows('site_configuration') }}
