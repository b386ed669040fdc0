with monitor_fates as (
    select
        site_code,
        monitor_key(antenna_group) as monitor,
        fate,
        start_date,
        end_date,
        true as is_given
    from {{ kept('stg_hydrosystem__monitor_fates') }} as given
    union all by name
    select
        site_code,
        monitor_key(antenna_group) as monitor,
        fate,
        false as is_given
    from {{ ref('default_monitor_fates') }}
),

dam_sites as (
    select site_code from monitor_fates
    union
    select site_code from {{ ref('stg_hydrosystem__sites') }}
    where role = 'smolt'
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

last_reads as (
    select
        detections.tag_code,
        detections.site_code,
        year(detections.detected_at)::integer as year,
        detections.detected_at,
        coalesce(detections.antenna_group, antennas.antenna_group) as antenna_group
    from {{ ref('int_shared__detections') }} as detections
    inner join dam_sites on detections.site_code = dam_sites.site_code
    left join antennas
        on
            detections.site_code = antennas.site_code
            and detections.config_id = antennas.config_id
            and detections.antenna_id = antennas.antenna_id
    where detections.event_type in ('observation', 'passive_recapture')
    qualify detections.detected_at = max(detections.detected_at) over (
        partition by detections.tag_code, detections.site_code, year(detections.detected_at)
    )
),

read_fates as (
    select
        last_reads.*,
        coalesce(monitor_fates.fate, 'unknown') as fate
    from last_reads
    left join monitor_fates
        on
            last_reads.site_code = monitor_fates.site_code
            and (
                monitor_fates.monitor is null
                or monitor_fates.monitor = monitor_key(last_reads.antenna_group)
            )
            and coalesce(last_reads.detected_at::date >= monitor_fates.start_date, true)
            and coalesce(last_reads.detected_at::date <= monitor_fates.end_date, true)
    qualify row_number() over (
        partition by
            last_reads.tag_code, last_reads.site_code, last_reads.year, last_reads.antenna_group
        order by
            monitor_fates.is_given desc,
            coalesce(monitor_fates.start_date, monitor_fates.end_date) is null asc,
            monitor_fates.monitor is null asc
    ) = 1
),

-- Times saved without seconds tie. Raceways and tanks lie beyond the gates and the bypass flume.
passages as (
    select * from read_fates
    qualify row_number() over (
        partition by tag_code, site_code, year
        order by
            list_position(['transported', 'removed', 'returned', 'unknown'], fate), antenna_group
    ) = 1
),

judged as (
    select
        *,
        fate = 'transported' and detected_at < max(detected_at) over (partition by tag_code, year)
            as is_contradicted
    from passages
)

select
    tag_code,
    site_code,
    year,
    detected_at as last_detected_at,
    antenna_group as last_monitor,
    -- A smolt seen at another dam afterwards was not barged. Counting only those seen again as
    -- returned would raise survival, so it is dropped at this dam instead.
    if(is_contradicted, 'removed', fate) as fate,
    is_contradicted
from judged
where site_code in (select monitor_fates.site_code from monitor_fates)
