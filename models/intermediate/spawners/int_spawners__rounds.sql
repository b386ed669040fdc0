with sightings as (
    select distinct
        study_id,
        carcass_tag as thing,
        survey_date,
        false as is_summed
    from {{ kept('stg_spawners__carcass_tags') }} as tags
    union all
    select
        study_id,
        stratum as thing,
        survey_date,
        true as is_summed
    from {{ kept('stg_spawners__carcass_periods') }} as periods
),

lags as (
    select
        study_id,
        survey_date - lag(survey_date) over (partition by study_id, thing order by survey_date)
            as days
    from sightings
    where thing is not null
),

-- A carcass is found again, or a stratum counted again, only when its own reach is walked. If that
-- is seldom on the next survey day, the days in between were spent in other reaches.
cycles as (
    select
        study_id,
        least(quantile_disc(days, 0.25), 7) as days
    from lags
    group by study_id
    having count(days) >= 5
),

studies as (
    select
        sightings.study_id,
        list(distinct sightings.survey_date order by sightings.survey_date) as dates,
        coalesce(any_value(cycles.days), 0) as cycle
    from sightings
    left join cycles on sightings.study_id = cycles.study_id
    group by sightings.study_id
),

joined as (
    select
        study_id,
        unnest(survey_rounds(dates, cycle), recursive := true) -- noqa: AL03
    from studies
),

-- Sums cannot be added over days on which one stratum was counted twice.
overlapping as (
    select sightings.study_id from sightings
    inner join joined on sightings.study_id = joined.study_id and sightings.survey_date = joined.day
    where sightings.is_summed
    group by sightings.study_id, sightings.thing, joined.start
    having count(*) > 1
)

select
    study_id,
    day as survey_date,
    -- An extra survey now and then is no pattern.
    if(
        count(distinct start) over study <= 0.75 * count(*) over study
        and study_id not in (select overlapping.study_id from overlapping),
        start, day
    ) as round_start
from joined
window study as (partition by study_id)
