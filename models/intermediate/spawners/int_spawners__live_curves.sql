with counts as (
    select
        study_id,
        reach,
        survey_date,
        coalesce(live, 0) as live,
        survey_date - lag(survey_date) over (partition by study_id, reach order by survey_date)
            as days_since
    from {{ ref('int_spawners__reach_counts') }}
    where not is_supplemental
    -- A survey of carcasses alone is no zero on a curve of live fish.
    qualify live is not null or count(live) over (partition by study_id, reach) = 0
),

-- The curve must start and end at zero, so a zero is projected one survey beyond an open end.
ends as (
    select
        study_id,
        reach,
        round(coalesce(median(days_since), 7))::integer as usual_days,
        unnest([
            if(arg_min(live, survey_date) > 0, min(survey_date) - usual_days, null),
            if(arg_max(live, survey_date) > 0, max(survey_date) + usual_days, null)
        ]) as zero_on
    from counts
    group by study_id, reach
),

points as (
    select
        * exclude (days_since),
        true as is_surveyed
    from counts
    union all
    select
        study_id,
        reach,
        zero_on as survey_date,
        0 as live,
        false as is_surveyed
    from ends
    where zero_on is not null
),

segments as (
    select
        *,
        lead(survey_date, 1, survey_date + 1) over by_date as next_date,
        lead(live) over by_date as next_live
    from points
    window by_date as (partition by study_id, reach order by survey_date)
),

dates as (
    select
        study_id,
        survey_date,
        bool_or(is_surveyed) as is_surveyed
    from points
    group by all
),

-- Reaches may be walked on different days, so each is read off its own line before they are added.
curves as (
    select
        dates.study_id,
        dates.survey_date,
        dates.is_surveyed,
        sum(
            segments.live
            + coalesce(segments.next_live - segments.live, 0)
            * (dates.survey_date - segments.survey_date)
            / (segments.next_date - segments.survey_date)
            order by segments.reach
        ) as live
    from dates
    inner join segments
        on
            dates.study_id = segments.study_id
            and dates.survey_date between segments.survey_date and segments.next_date - 1
    group by dates.study_id, dates.survey_date, dates.is_surveyed
),

dips as (
    select
        *,
        least(
            max(live) over (partition by study_id order by survey_date),
            max(live) over (partition by study_id order by survey_date desc)
        ) - live as depth
    from curves
),

-- The nadir is the survey that lies deepest below the peaks on both sides of it.
splits as (
    select
        dips.study_id,
        coalesce(
            max(methods.split_date),
            first(dips.survey_date order by dips.depth desc, dips.survey_date asc)
            filter (dips.depth > 0)
        ) as split_date
    from dips
    inner join {{ ref('int_spawners__reach_counts') }} as studies
        on dips.study_id = studies.study_id
    inner join {{ kept('stg_spawners__methods') }} as methods
        on
            (studies.species, studies.year, studies.place)
            = (methods.species, methods.year, methods.place)
    where methods.season_part != 'all'
    group by dips.study_id
),

parts as (
    select
        curves.*,
        splits.split_date,
        unnest(if(splits.split_date is null, ['all'], ['all', 'early', 'late'])) as season_part
    from curves
    left join splits on curves.study_id = splits.study_id
)

select
    study_id,
    season_part,
    survey_date,
    is_surveyed,
    split_date,
    live * season_share(season_part, split_date, survey_date) as live
from parts
