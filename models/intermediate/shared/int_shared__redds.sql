with sightings as (
    {{ placed_surveys(kept('stg_weirs__redds')) }}
),

named as (
    select * from sightings
    where survey is null
    qualify redd_id is null or row_number() over (
        partition by species, year, place, keyword(reach), upper(redd_id)
        order by redds = 0, survey_date, latitude, longitude, redds
    ) = 1
),

surveys as (
    select
        *,
        sum(redds) over survey_rows as waypoint_redds,
        coalesce(max(new_redds) over survey_rows, waypoint_redds) as survey_redds,
        row_number() over (
            partition by species, year, place, keyword(reach), survey order by _file, _line
        ) = 1 as is_first
    from sightings
    where survey is not null
    window survey_rows as (partition by species, year, place, keyword(reach), survey)
),

-- The survey's own total decides. Waypoints locate its redds unless they outnumber them, when
-- some must be old redds.
counted as (
    select * from surveys
    where redds > 0 and waypoint_redds <= survey_redds
    union all by name
    select
        * exclude (redd_id, latitude, longitude) replace (
            survey_redds - if(waypoint_redds <= survey_redds, waypoint_redds, 0) as redds
        )
    from surveys
    where is_first and (waypoint_redds != survey_redds or survey_redds = 0)
    union all by name
    select * from named
)

select
    species,
    run_timing,
    year,
    place,
    population,
    transect,
    reach,
    survey_date,
    redd_id,
    redds::bigint as redds,
    latitude,
    longitude,
    weir_side,
    is_above_trap,
    is_index,
    _file,
    _line
from counted
