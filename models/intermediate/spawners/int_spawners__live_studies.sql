-- One row for each live-count study and season part: its fish-days, peak counts and their standing.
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
        max(live) over (partition by study_id, reach) as peak,
        lag(live) over by_date is null or lead(live) over by_date is null as is_end
    from reach_counts
    where not is_supplemental and live is not null
    window by_date as (partition by study_id, reach order by survey_date)
),

as_surveyed as (
    select
        study_id,
        sum(days * mean_live order by reach, survey_date) as surveyed_fish_days,
        sum(live order by reach, survey_date) filter (is_end) as fish_at_ends,
        max(days) filter (mean_live > peak / 2) as longest_gap_near_peak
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
        max(live) filter (is_surveyed) as peak_live,
        max(live_and_dead) filter (is_surveyed) as peak_live_and_dead,
        max(dead) filter (is_surveyed) as peak_dead,
        max(live) filter (survey_date = split_date) as live_at_split
    from curve_steps
    group by all
),

expansions as (
    {{ supplemental_comparisons('reach_counts', 'study_id') }}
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
    parts.peak_live,
    parts.peak_live_and_dead,
    if(studies.has_dead, parts.peak_dead, null) as peak_dead,
    studies.has_dead,
    expansions.comparisons,
    as_surveyed.fish_at_ends > 0 as has_open_end,
    as_surveyed.fish_at_ends > max(parts.peak_live) over (partition by studies.study_id) / 10
        as is_cut_short,
    nullif(concat_ws(
        ' ',
        if(is_cut_short, 'The surveys start late or end early, with many fish present.', null),
        if(
            as_surveyed.longest_gap_near_peak > 10,
            format('Surveys near the peak are {} days apart.', as_surveyed.longest_gap_near_peak),
            null
        ),
        -- Each stock has half the count at the nadir.
        if(
            parts.season_part != 'all' and 2 * parts.live_at_split > parts.peak_live / 2,
            'The dip between the two stocks is shallow.',
            null
        )
    ), '') as doubts
from studies
left join as_surveyed on studies.study_id = as_surveyed.study_id
left join parts on studies.study_id = parts.study_id
left join expansions on studies.study_id = expansions.study_id
