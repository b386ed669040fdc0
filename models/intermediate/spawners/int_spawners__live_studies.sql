with reach_counts as (
    select
        *,
        live as n_seen
    from {{ ref('int_spawners__reach_counts') }}
),

reach_steps as (
    select
        study_id,
        reach,
        survey_date,
        live,
        survey_date - lag(survey_date) over by_date as days,
        (live + lag(live) over by_date) / 2 as mean_live,
        lag(live) over by_date is null or lead(live) over by_date is null as is_end
    from reach_counts
    where not is_supplemental and live is not null
    window by_date as (partition by study_id, reach order by survey_date)
),

as_surveyed as (
    select
        study_id,
        sum(days * mean_live order by reach, survey_date) as surveyed_fish_days,
        sum(live order by reach, survey_date) filter (is_end) as fish_at_ends
    from reach_steps
    group by study_id
),

curve_steps as (
    select
        *,
        (survey_date - lag(survey_date) over by_date) * (live + lag(live) over by_date) / 2 as area
    from {{ ref('int_spawners__live_curves') }}
    window by_date as (partition by study_id, season_part order by survey_date)
),

parts as (
    select
        study_id,
        season_part,
        split_date,
        sum(area order by survey_date) as fish_days,
        max(live) filter (survey_date = split_date) as live_at_split
    from curve_steps
    group by all
),

dates as (
    select distinct
        study_id,
        survey_date
    from reach_counts
    where not is_supplemental
),

-- A week's reaches may be walked on different days, so each gives its nearest count.
neighbours as (
    select
        counts.*,
        dates.survey_date as week_of,
        abs(counts.survey_date - dates.survey_date) as days_apart
    from dates
    inner join reach_counts as counts on dates.study_id = counts.study_id
    where not counts.is_supplemental and abs(counts.survey_date - dates.survey_date) < 7
),

reach_weeks as (
    select
        study_id,
        week_of,
        reach,
    {% for fish in ['live', 'holders', 'dead'] %}
        arg_min({{ fish }}, (days_apart, survey_date)) as {{ fish }}{{ ',' if not loop.last }}
    {% endfor %}
    from neighbours
    group by all
),

weeks as (
    select
        study_id,
        week_of,
        sum(live order by reach) as live,
        sum(dead order by reach) as dead,
        sum(coalesce(live, 0) + coalesce(holders, 0) + coalesce(dead, 0) order by reach) as fish
    from reach_weeks
    group by all
),

peaks as (
    {% set share = 'season_share(parts.season_part, parts.split_date, weeks.week_of)' %}
    select
        parts.study_id,
        parts.season_part,
        max(weeks.live * {{ share }}) as peak_live,
        max(weeks.dead * {{ share }}) as peak_dead,
        if(count(weeks.live) > 0, max(weeks.fish * {{ share }}), null) as peak_live_and_dead
    from parts
    inner join weeks on parts.study_id = weeks.study_id
    group by all
),

expansions as (
    {{ supplemental_comparisons('reach_counts', 'study_id', are_new=false) }}
),

studies as (
    select
        study_id,
        species,
        year,
        place,
        count(dead) > 0 as has_dead
    from reach_counts
    group by all
)

select
    studies.study_id,
    studies.species,
    studies.year,
    studies.place,
    coalesce(parts.season_part, 'all') as season_part,
    parts.split_date,
    as_surveyed.surveyed_fish_days,
    if(as_surveyed.surveyed_fish_days is null, null, parts.fish_days) as fish_days,
    peaks.peak_live,
    peaks.peak_live_and_dead,
    peaks.peak_dead,
    studies.has_dead,
    expansions.comparisons,
    as_surveyed.fish_at_ends > 0 as has_open_end,
    effort.is_cut_short is true as is_cut_short,
    -- Each stock has half the count at the nadir.
    caveat_if(
        parts.season_part != 'all' and 2 * parts.live_at_split > peaks.peak_live / 2,
        'wrong_fish', 'weak', 'The dip between the two stocks is shallow.',
        mend := 'Give a split_date that carcasses or genetics support.'
    ) as split_caveats,
    list_concat(effort.area_caveats, split_caveats) as area_caveats,
    list_concat(effort.peak_caveats, split_caveats) as peak_caveats
from studies
left join as_surveyed on studies.study_id = as_surveyed.study_id
left join parts on studies.study_id = parts.study_id
left join peaks on parts.study_id = peaks.study_id and parts.season_part = peaks.season_part
left join expansions on studies.study_id = expansions.study_id
left join {{ ref('int_spawners__live_effort') }} as effort on studies.study_id = effort.study_id
