{{ config(materialized='view') }}

with histories as (
    select * from {{ raw_rows('complete_tag_history') }}
    union all by name
    select * from {{ raw_rows('handling_history') }}
),

reader_downloads as (
    select
        * exclude (scan_date, scan_time),
        scan_date + scan_time as detected_at
    from {{ raw_rows('biomark_export') }}
    union all by name
    select * from {{ raw_rows('biomark_log') }}
),

days_read as (
    select
        _file,
        detected_at::date as day,
        coalesce(day - lag(day) over (partition by _file order by day) > 365, false)
            as follows_break
    from reader_downloads
    where detected_at < date '2100-01-01'
    group by _file, day
),

stretches as (
    select
        *,
        count_if(follows_break) over (partition by _file order by day) as stretch
    from days_read
),

-- A reader that loses its clock starts again from New Year's Day of a year long past.
resets as (
    select
        _file,
        min(day) as first_day,
        max(day) as last_day
    from stretches
    group by _file, stretch
    window in_file as (partition by _file)
    qualify
        dayofyear(first_day) <= if(year(first_day) + 5 < year(max(first_day) over in_file), 31, 7)
        and year(last_day) + 1 < year(max(first_day) over in_file)
        -- Or one stray date in the future would discredit a whole year.
        and (last_day - first_day < 180 or count(*) < max(count(*)) over in_file)
),

reported as (
    select
        * exclude (event_site, event_at, event_release_site, event_released_at)
        replace (
            coalesce(event_type, if(antenna_id is null, 'handling', 'observation')) as event_type
        ),
        event_site as site,
        event_at as detected_at,
        event_release_site as release_site,
        event_released_at as released_at
    from histories

    union all by name

    select
        * exclude (observed_at),
        observed_at as detected_at
    from {{ raw_rows('interrogation_detail') }}

    union all by name

    select
        * exclude (first_at, first_group, last_at, last_group),
        coalesce(first_at, last_at) as detected_at,
        if(first_at is null, last_group, first_group) as antenna_group,
        coalesce(last_at, first_at) as last_detected_at,
        last_group as last_antenna_group
    from {{ raw_rows('interrogation_summary') }}

    union all by name

    select
        * exclude (mark_site, marked_at),
        'mark' as event_type,
        mark_site as site,
        marked_at as detected_at
    from {{ raw_rows('tagging_detail') }}

    union all by name

    select
        * exclude (tag, detected, reader, antenna),
        tag as tag_code,
        detected as detected_at,
        reader as reader_id,
        antenna as antenna_id
    from {{ raw_rows('biologic_observations') }}

    union all by name

    select
        downloads.*,
        resets._file is not null as is_clock_reset,
        (
            select arg_max(sites.site_code, length(sites.reader_file))
            from {{ kept('stg_tags__reader_sites') }} as sites
            where
                sites.reader_file = split_part(downloads._file, '#', 1)
                or starts_with(downloads._file, sites.reader_file || '/')
        ) as site
    from reader_downloads as downloads
    left join resets
        on
            downloads._file = resets._file
            and downloads.detected_at::date between resets.first_day and resets.last_day
)

select
    tag_code,
    -- The commonest spelling comes first, which spares millions of rows the general rule.
    if(
        coalesce(event_type = 'Observation', true), 'observation',
        replace(keyword(event_type), 'recapture_duplicate', 'recapture')
    ) as event_type,
    site_code_of(site) as site_code,
    config_id,
    antenna_id_of(antenna_id) as antenna_id,
    antenna_id_of(reader_id) as reader_id,
    antenna_group,
    detected_at,
    last_detected_at,
    last_antenna_group,
    site_code_of(release_site) as release_site,
    released_at,
    site_type,
    capture_method,
    flags,
    species,
    if(rear_type in ('wild', 'hatchery'), rear_type, null) as origin,
    fish_run,
    length_mm,
    weight_g,
    coalesce(is_clock_reset, false) as is_clock_reset,
    _file,
    _line,
    _fault
from reported
