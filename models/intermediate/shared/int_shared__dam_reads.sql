{{ config(materialized='view') }}
with dart as (
    select * from {{ kept('stg_hydrosystem__dart_monitors') }} as dart
),

collectors as (
    select site_code from {{ kept('stg_hydrosystem__monitor_fates') }} as given
    union
    select site_code from {{ ref('default_monitor_fates') }}
    union
    select site_code from dart
    where fate = 'transported'
),

sites as (
    select
        coalesce(sites.site_code, collectors.site_code) as site_code,
        coalesce(min(sites.role), 'smolt') as role,
        count(collectors.site_code) > 0 as has_fates
    from {{ ref('stg_hydrosystem__sites') }} as sites
    full join collectors on sites.site_code = collectors.site_code
    group by all
),

antennas as (
    select
        site_code,
        config_id,
        antenna_id,
        min(antenna_group) as antenna_group
    from {{ kept('stg_tags__antennas') }} as antennas
    group by site_code, config_id, antenna_id
),

dart_lines as (
    select
        *,
        unnest(antennas) as antenna_id
    from dart
    where not is_exception
),

dart_antennas as (
    select
        site_code,
        antenna_id,
        starts_at,
        max(coalesce(ends_at, 'infinity')) as ends_at,
        min(monitor) as monitor
    from dart_lines
    group by site_code, antenna_id, starts_at
),

named as (
    select
        detections.tag_code,
        detections.site_code,
        detections.detected_at,
        sites.role,
        sites.has_fates,
        dart_antennas.monitor as dart_monitor,
        coalesce(detections.antenna_group, antennas.antenna_group, dart_antennas.monitor) as monitor
    from {{ ref('int_shared__detections') }} as detections
    inner join sites on detections.site_code = sites.site_code
    left join antennas
        on
            detections.site_code = antennas.site_code
            and detections.config_id = antennas.config_id
            and detections.antenna_id = antennas.antenna_id
    left join dart_antennas
        on
            detections.site_code = dart_antennas.site_code
            and lpad(detections.antenna_id, 2, '0') = dart_antennas.antenna_id
            and detections.detected_at >= dart_antennas.starts_at
            and detections.detected_at < dart_antennas.ends_at
    where detections.event_type in ('observation', 'passive_recapture')
)

-- One site may have both a dam's bypass and its ladders.
select * replace (if(role = 'smolt' and upper(monitor) like '%LADDER%', 'adult', role) as role)
from named
