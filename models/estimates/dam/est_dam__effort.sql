with weeks as (
    select
        weeks.*,
        ascents.estimate as n_fish
    from {{ checked('int_dam__weeks') }} as weeks
    inner join {{ ref('fit_dam_escapement') }} as ascents
        on
            weeks.study_id = ascents.study_id and weeks.week_start::varchar = ascents.subgroup
            and ascents.metric = 'weekly_dam_ascents'
),

days as (
    select
        study_id,
        unnest(generate_series(week_start, week_end, interval 1 day))::date as day,
        n_fish / (week_end - week_start + 1) as n_fish
    from weeks
),

seasons as (
    {{ season_effort('days', 'study_id') }}
)

select
    seasons.study_id,
    runs.place,
    'season' as subgroup,
    'days' as unit,
    seasons.last_day - greatest(seasons.first_day, if(runs.is_summed, null, runs.first_day)) + 1
        as n_watched,
    runs.end_date - least(runs.start_date, seasons.first_day) + 1 as n_due,
    -- A run is bounded by its dates, so fish before or after them are not missed.
    1 - if(seasons.first_day > runs.start_date, seasons.share_before, 0)
    - if(seasons.last_day < runs.end_date, seasons.share_after, 0) as share_watched,
    false as is_filled,
    if(
        n_watched < n_due,
        format('The weeks with counts run from {} to {}.', seasons.first_day, seasons.last_day),
        null
    ) as evidence
from seasons
inner join {{ ref('int_shared__dam_runs') }} as runs on seasons.study_id = runs.study_id

{% for subgroup, watched in {
    'count': 'if(rate_source is null, window_coverage, 1)',
    'ladder tags': '(ladder_tags > 0)::double',
    'trap catch': '(trap_catch > 0)::double',
}.items() %}
    union all

    select
        weeks.study_id,
        runs.place,
        '{{ subgroup }}' as subgroup,
        'weeks' as unit,
        sum({{ watched }} order by weeks.week_start) as n_watched,
        count(*) as n_due,
        sum({{ watched }} * weeks.n_fish order by weeks.week_start)
        / nullif(sum(weeks.n_fish order by weeks.week_start), 0) as share_watched,
        n_watched > 0 as is_filled,
        if(n_watched < n_due, 'Some days or weeks have no {{ subgroup }}.', null) as evidence
    from weeks
    inner join {{ ref('int_shared__dam_runs') }} as runs on weeks.study_id = runs.study_id
    where weeks.is_ladder_open
    group by weeks.study_id, runs.place
{% endfor %}
