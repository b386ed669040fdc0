with monitor_fates as (
    select
        site_code,
        monitor_key(antenna_group) as monitor,
        fate,
        start_date::timestamp as starts_at,
        (end_date + 1)::timestamp as ends_at,
        if(coalesce(start_date, end_date) is null, 2, 1) as precedence
    from {{ kept('stg_hydrosystem__monitor_fates') }} as given
    union all by name
    select
        site_code,
        monitor_key(monitor) as monitor,
        fate,
        starts_at,
        ends_at,
        if(is_exception, 3, 4) as precedence
    from {{ kept('stg_hydrosystem__dart_monitors') }} as dart
    -- That DART gives a gate no fate does not outweigh knowing that its dam barges nothing.
    where is_exception or fate != 'unknown'
    union all by name
    select
        site_code,
        monitor_key(antenna_group) as monitor,
        fate,
        5 as precedence
    from {{ ref('default_monitor_fates') }}
),

last_reads as (
    select
        *,
        year(detected_at)::integer as year
    from {{ ref('int_shared__dam_reads') }}
    where role in ('smolt', 'spillway', 'adult')
    qualify detected_at = max(detected_at) over (
        partition by tag_code, site_code, role, year(detected_at)
    )
),

read_fates as (
    select
        last_reads.*,
        case
            when
                monitor_fates.fate = 'transported' and monitor_fates.precedence > 3
                and monitor_fates.monitor not like '%BARGE%' and idle.site_code is not null
                then 'returned'
            else coalesce(monitor_fates.fate, 'unknown')
        end as fate,
        monitor_fates.precedence
    from last_reads
    left join monitor_fates
        on
            last_reads.site_code = monitor_fates.site_code
            and (
                monitor_fates.monitor is null
                or monitor_fates.monitor in (
                    monitor_key(last_reads.monitor), monitor_key(last_reads.dart_monitor)
                )
            )
            and coalesce(last_reads.detected_at >= monitor_fates.starts_at, true)
            and coalesce(last_reads.detected_at < monitor_fates.ends_at, true)
    left join {{ ref('days_without_barging') }} as idle
        on
            last_reads.site_code = idle.site_code
            and last_reads.detected_at >= idle.starts_at
            and coalesce(last_reads.detected_at < idle.ends_at, true)
    where last_reads.has_fates and last_reads.role != 'adult'
    qualify row_number() over (
        partition by last_reads.tag_code, last_reads.site_code, last_reads.year, last_reads.monitor
        order by
            monitor_fates.monitor != monitor_key(last_reads.monitor) is true,
            monitor_fates.precedence, monitor_fates.monitor is null, monitor_fates.fate
    ) = 1
),

-- Times saved without seconds tie. Raceways and tanks lie beyond the gates and the bypass flume.
passages as (
    select * from read_fates
    qualify row_number() over (
        partition by tag_code, site_code, year
        order by list_position(['transported', 'removed', 'returned', 'unknown'], fate), monitor
    ) = 1
),

-- A fish that is next in a ladder, or is not read for weeks, may be a mini-jack back from a barge.
followed as (
    select
        passages.*,
        coalesce(
            arg_min(later.role, (later.detected_at, later.role)) != 'adult', false
        ) as is_seen_below
    from passages
    left join last_reads as later
        on
            passages.tag_code = later.tag_code
            and passages.site_code != later.site_code
            and passages.detected_at < later.detected_at
            and later.detected_at < passages.detected_at + interval 45 days
    group by all
),

bypassed as (
    select
        site_code,
        year,
        avg(is_seen_below::integer) as share_seen
    from followed
    where fate = 'returned'
    group by site_code, year
    having count(*) filter (is_seen_below) >= 10
),

raceway_days as (
    select
        followed.site_code,
        followed.year,
        followed.monitor,
        followed.detected_at::date as day,
        -- Above zero where they were seen below at least half as often as bypassed smolts were.
        sum(followed.is_seen_below::integer - bypassed.share_seen / 2) as evidence
    from followed
    inner join bypassed on followed.site_code = bypassed.site_code and followed.year = bypassed.year
    -- A row that gives its own days is believed.
    where followed.fate = 'transported' and followed.precedence not in (1, 3)
    group by all
),

running as (
    select
        *,
        round(sum(evidence) over so_far, 6) as through_day,
        round(sum(evidence) over so_far - evidence, 6) as before_day
    from raceway_days
    window so_far as (partition by site_code, year, monitor order by day)
),

-- The run of days on which the smolts themselves show best that a raceway emptied into the river.
unbarged as (
    select
        site_code,
        year,
        monitor,
        arg_min(day, (before_day, day)) over so_far as first_day,
        day as last_day,
        through_day - min(before_day) over so_far as evidence
    from running
    window so_far as (partition by site_code, year, monitor order by day)
),

spans as (
    select * from unbarged
    where evidence >= 2
    qualify row_number() over (
        partition by site_code, year, monitor order by evidence desc, last_day asc
    ) = 1
),

judged as (
    select
        followed.*,
        followed.fate = 'transported' and spans.monitor is not null as is_inferred,
        count(*) filter (followed.fate = 'transported' and spans.monitor is null) over season
            as n_barged,
        min(followed.detected_at) filter (followed.fate = 'transported' and spans.monitor is null)
            over season as first_barged_at,
        followed.fate = 'transported' and followed.is_seen_below and spans.monitor is null
            as is_contradicted
    from followed
    left join spans
        on
            followed.site_code = spans.site_code and followed.monitor = spans.monitor
            and followed.detected_at::date between spans.first_day and spans.last_day
    window season as (partition by followed.site_code, followed.year)
)

select
    tag_code,
    site_code,
    year,
    detected_at as last_detected_at,
    monitor as last_monitor,
    -- A smolt seen at another dam afterwards was not barged. Counting only those seen again as
    -- returned would raise survival, so it is dropped at this dam instead.
    case
        when is_inferred then 'returned'
        when is_contradicted then 'removed'
        -- An exit leads to the barge or the river, and no barge had yet been loaded.
        when
            fate = 'unknown' and upper(monitor) like '%EXIT' and n_barged >= 10
            and detected_at::date < first_barged_at::date
            then 'returned'
        else fate
    end as fate,
    is_contradicted,
    is_inferred
from judged

union all

select
    detections.tag_code,
    detections.release_site as site_code,
    year(coalesce(detections.released_at, detections.detected_at))::integer as year,
    max(coalesce(detections.released_at, detections.detected_at)) as last_detected_at,
    null as last_monitor,
    'transported' as fate,
    false as is_contradicted,
    false as is_inferred
from {{ ref('int_shared__detections') }} as detections
semi join {{ ref('stg_hydrosystem__sites') }} as sites
    on detections.release_site = sites.site_code and sites.role = 'barge'
where detections.released_at is not null or detections.event_type != 'observation'
group by all
