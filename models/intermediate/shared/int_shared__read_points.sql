with points as (
    select
        {{ read_point_key() }} as point_key,
        site_code,
        config_id,
        coalesce(antenna_id, reader_id) as antenna_id,
        antenna_group,
        {{ read_point_hour() }} as read_hour,
        event_type = 'observation' as is_observation,
        count(*) as n_detections,
        min(_file) as _file
    from {{ ref('int_shared__detections') }}
    group by all
),

antennas as (
    select * from {{ ref('int_shared__antenna_nodes') }}
),

matches as (
    select
        points.point_key,
        min(antennas.node) as node,
        count(distinct coalesce(antennas.node, '')) as n_nodes
    from points
    inner join antennas on points.site_code = antennas.site_code
    where
        case
            when points.antenna_id is not null then points.antenna_id = antennas.antenna_id
            when points.is_observation
                then lower(points.antenna_group) = lower(antennas.antenna_group)
            else antennas.antenna_id is null
        end
        and case
            when not points.is_observation and points.antenna_id is null then true
            when points.config_id is not null
                then coalesce(points.config_id = antennas.config_id, true)
            else
                coalesce(points.read_hour + interval 1 hour > antennas.started_at, true)
                and coalesce(points.read_hour < antennas.ended_at, true)
        end
    group by points.point_key
),

-- A read that no one antenna explains still shows that the fish reached the site's lowest node.
sites as (
    select
        site_code,
        arg_min(node, (node_rank(node), node)) as lowest_node,
        count(distinct coalesce(node, '')) as n_nodes
    from antennas
    group by site_code
)

select
    points.point_key,
    points.site_code,
    points.config_id,
    points.antenna_id,
    case
        when matches.n_nodes = 1 then matches.node
        when sites.site_code is null then points.site_code
        else sites.lowest_node
    end as node,
    points.is_observation and coalesce(matches.n_nodes, 0) != 1 and sites.n_nodes > 1
        as is_guessed,
    points.n_detections,
    points._file
from points
left join matches on points.point_key = matches.point_key
left join sites on points.site_code = sites.site_code
