with sightings as (
    select * from {{ ref('int_river__sightings') }}
),

starts as (
    select
        sightings.*,
        same_day_in(sightings.year, studies.first_date) as season_start,
        same_day_in(sightings.year, studies.last_date) as season_end,
        coalesce(studies.cohort_days, 366)::integer as cohort_days
    from sightings
    inner join {{ ref('int_river__studies') }} as studies on sightings.study_id = studies.study_id
    inner join {{ ref('int_river__fish') }} as fish
        on sightings.study_id = fish.study_id and sightings.tag_code = fish.tag_code
    where
        studies.analysis = 'cohorts'
        and sightings.role = 'start'
        and not sightings.is_removed
        and is_in_season(sightings.last_seen_at, studies.first_date, studies.last_date)
        -- A fish in the bypass in a later year is an adult falling back, or held over.
        and coalesce(sightings.year <= fish.migration_year, true)
),

releases as (
    select
        study_id,
        tag_code,
        year,
        last_seen_at as released_at,
        season_start + ((last_seen_at::date - season_start) // cohort_days * cohort_days)::integer
            as cohort_start,
        least(cohort_start + (cohort_days - 1), season_end) as cohort_end
    from starts
    qualify row_number() over (partition by study_id, tag_code order by year) = 1
)

select
    releases.*,
    sightings.occasion,
    sightings.is_removed,
    if(sightings.occasion = 0, 0, days_between(releases.released_at, sightings.first_seen_at))
        as travel_days
from releases
inner join sightings
    on
        releases.study_id = sightings.study_id
        and releases.tag_code = sightings.tag_code
        and releases.year = sightings.year
        and (sightings.occasion = 0 or releases.released_at < sightings.first_seen_at)
qualify coalesce(
    sightings.occasion <= min(case when sightings.is_removed then sightings.occasion end)
        over (partition by releases.study_id, releases.tag_code),
    true
)
