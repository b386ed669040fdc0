{{ by_fish('int_shared__fish_digests') }}

with detections as not materialized (
    select * from {{ ref('int_shared__detections') }}
    where is_changed_fish(tag_code)
),

descriptions as (
    select
        tag_code,
        event_type,
        species,
        origin,
        fish_run,
        if(event_type = 'handling', site_code, null) as site_code,
        min(detected_at) as detected_at,
        min(release_site) as release_site,
        min(released_at) as released_at,
        min(length_mm) as length_mm,
        min(weight_g) as weight_g
    from detections
    group by all
),

marks as (
    select * from detections
    where event_type in ('mark', 'mark_duplicate')
    qualify row_number() over (
        partition by tag_code
        order by event_type, detected_at, site_code, released_at, release_site, tag_as_read
    ) = 1
),

-- Every report repeats what was noted at marking, so a fish needs no mark row to be described.
described as (
    select
        tag_code,
        arg_min(species, (detected_at, species)) as species,
        arg_min(origin, (detected_at, origin)) as origin,
        min(fish_run) as fish_run,
        min(release_site) filter (event_type = 'observation') as release_site,
        min(released_at) filter (event_type = 'observation') as released_at,
        min(length_mm) filter (event_type = 'observation') as length_mm,
        min(weight_g) filter (event_type = 'observation') as weight_g,
        arg_min(site_code, (detected_at, site_code)) filter (event_type = 'handling')
            as handled_site,
        min(detected_at) filter (event_type = 'handling') as handled_at
    from descriptions
    group by tag_code
)

select
    described.tag_code,
    coalesce(marks.species, described.species) as species,
    coalesce(marks.origin, described.origin) as origin,
    coalesce(marks.fish_run, described.fish_run) as fish_run,
    coalesce(marks.site_code, described.handled_site) as mark_site,
    coalesce(marks.detected_at, described.handled_at) as marked_at,
    coalesce(marks.release_site, described.release_site, marks.site_code, described.handled_site)
        as release_site,
    coalesce(marks.released_at, described.released_at, marks.detected_at, described.handled_at)
        as released_at,
    coalesce(marks.length_mm, described.length_mm) as length_mm,
    coalesce(marks.weight_g, described.weight_g) as weight_g,
    marks.capture_method,
    marks.flags,
    marks._file,
    marks._line
from described
left join marks on described.tag_code = marks.tag_code
