with sightings as (
    select * from {{ ref('int_river__sightings') }}
),

studies as (
    select * from {{ ref('int_river__studies') }}
    where analysis = 'adult_conversion'
),

first_returns as (
    select
        fish.*,
        sightings.year,
        sightings.is_removed,
        sightings.first_seen_at as entered_at
    from sightings
    inner join {{ ref('int_river__fish') }} as fish
        on sightings.study_id = fish.study_id and sightings.tag_code = fish.tag_code
    semi join studies on sightings.study_id = studies.study_id
    where sightings.role = 'start' and sightings.year > fish.migration_year
    qualify
        row_number() over (partition by fish.study_id, fish.tag_code order by sightings.year) = 1
),

later as (
    select
        first_returns.study_id,
        first_returns.tag_code,
        sightings.role,
        days_between(first_returns.entered_at, sightings.first_seen_at) as days
    from first_returns
    inner join sightings
        on
            first_returns.study_id = sightings.study_id
            and first_returns.tag_code = sightings.tag_code
    where days > 0 and days <= 365
),

journeys as (
    select
        study_id,
        tag_code,
        min(days) filter (role = 'dam') as midway_days,
        min(days) filter (role = 'stray') as stray_days,
        min(days) filter (role = 'end') as travel_days
    from later
    group by study_id, tag_code
),

continuity as (
    select
        study_id,
        min(distance_km) filter (role = 'dam') as midway_km
    from {{ ref('stg_river__routes') }}
    where role in ('dam', 'stray')
    group by study_id
),

adults as (
    select
        first_returns.*,
        journeys.travel_days,
        journeys.stray_days < coalesce(journeys.travel_days, 366) as has_strayed,
        (continuity.midway_km / journeys.midway_days)
        * (journeys.travel_days - journeys.midway_days) / (studies.reach_km - continuity.midway_km)
            as rate_ratio,
        continuity.study_id is not null as tracks_continuity,
        studies.conditions_dam
    from first_returns
    inner join studies on first_returns.study_id = studies.study_id
    left join journeys
        on first_returns.study_id = journeys.study_id and first_returns.tag_code = journeys.tag_code
    left join continuity on first_returns.study_id = continuity.study_id
    where
        not first_returns.is_removed
        and first_returns.year - first_returns.migration_year >= studies.min_ocean_age
        and is_in_season(first_returns.entered_at, studies.first_date, studies.last_date)
        and coalesce(journeys.travel_days <= studies.max_travel_days, true)
)

select
    adults.study_id,
    adults.tag_code,
    adults.year,
    adults.entered_at,
    adults.travel_days,
    dayofyear(adults.entered_at)::double as arrival_day,
    conditions.temperature,
    conditions.flow,
    adults.is_transported::double as transported,
    adults.origin_distance_km as origin_distance,
    case
        when adults.tracks_continuity
            then
                coalesce(
                    adults.has_strayed or adults.rate_ratio not between 0.2 and 5, false
                )::double
    end as interrupted
from adults
left join {{ ref('int_river__conditions') }} as conditions
    on
        adults.study_id = conditions.study_id
        and adults.conditions_dam = conditions.dam
        and adults.entered_at::date = conditions.date
