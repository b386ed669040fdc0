{{ compared() }}
with fish as (
    select * from {{ ref('int_river__fish') }}
),

detectors as (
    select
        study_id,
        population,
        analysis,
        occasion,
        role,
        unnest(detection_sites) as site_code
    from {{ ref('stg_river__routes') }}
),

events as (
    select
        tag_code,
        site_code,
        detected_at,
        event_type = 'recovery' as is_dead,
        false as is_release
    from {{ ref('int_shared__detections') }}
    where
        event_type not in ('mark', 'mark_duplicate')
        and site_code in (select detectors.site_code from detectors)

    union all

    select distinct
        tag_code,
        release_site as site_code,
        released_at as detected_at,
        false as is_dead,
        true as is_release
    from fish
    where released_at is not null
),

sightings as (
    select
        fish.study_id,
        fish.tag_code,
        detectors.occasion,
        detectors.role,
        fish.population,
        fish.migration_year,
        year(events.detected_at) as year,
        min(events.detected_at) as first_seen_at,
        max(events.detected_at) as last_seen_at,
        bool_or(events.is_dead or coalesce(passages.fate in ('transported', 'removed'), false))
            as is_removed,
        coalesce(bool_or(passages.fate = 'unknown'), false) as is_unknown
    from events
    inner join fish on events.tag_code = fish.tag_code
    inner join detectors
        on
            fish.study_id = detectors.study_id
            and fish.population = detectors.population
            and events.site_code = detectors.site_code
    left join {{ ref('int_shared__smolt_passages') }} as passages
        on
            events.tag_code = passages.tag_code
            and events.site_code = passages.site_code
            and year(events.detected_at) = passages.year
    where
        -- A release starts a cohort, but says nothing of a site's chance of detecting a fish.
        (not events.is_release or (detectors.analysis = 'cohorts' and detectors.role = 'start'))
        and (
            events.detected_at < fish.adult_from or detectors.analysis = 'adult_conversion'
            or detectors.role in ('adult_dam', 'tributary')
        )
    group by
        fish.study_id, fish.tag_code, detectors.occasion, detectors.role, fish.population,
        fish.migration_year, year(events.detected_at)
),

-- Only where a route has ladders is it odd that a return was read at none.
filtered_routes as (
    select distinct
        detectors.study_id,
        detectors.population
    from detectors
    inner join {{ ref('int_river__studies') }} as studies on detectors.study_id = studies.study_id
    where detectors.role = 'adult_dam' and studies.drops_shed_tags
),

shed_tags as (
    select
        sightings.study_id,
        sightings.tag_code
    from sightings
    semi join filtered_routes
        on
            sightings.study_id = filtered_routes.study_id
            and sightings.population = filtered_routes.population
    group by sightings.study_id, sightings.tag_code
    having bool_and(sightings.role = 'tributary')
),

-- Dropping smolts of unknown fate where they were read biases nothing. Where they are most of a
-- site's fish it would leave no study, so they stay, with a caveat.
judged as (
    select
        sightings.* exclude (population, migration_year), -- noqa: RF02
        avg(sightings.is_unknown::integer)
            over (partition by sightings.study_id, sightings.occasion, sightings.year)
        > 0.5 as are_most_unknown,
        shed_tags.tag_code is not null and sightings.year > sightings.migration_year as is_shed
    from sightings
    left join shed_tags
        on sightings.study_id = shed_tags.study_id and sightings.tag_code = shed_tags.tag_code
)

select
    * exclude (is_unknown, are_most_unknown)
    replace (is_removed or (is_unknown and not are_most_unknown) as is_removed),
    is_unknown and are_most_unknown as may_be_barged
from judged
