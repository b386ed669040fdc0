with surveys as (
    select
        study_id,
        place,
        survey_date as day,
        sum(caught - marked) as n_fish,
        sum(marked) as n_recaptures,
        survey_date
        - lag(survey_date) over (partition by study_id order by survey_date) as days_since
    from {{ ref('int_spawners__periods') }}
    group by study_id, place, survey_date
),

studies as (
    select
        study_id,
        place,
        -- Carcasses last long enough for the model to bridge one missed survey.
        (2 * median(days_since) + 1)::integer as step,
        greatest(1 / sqrt(sum(n_recaptures) + 1), 0.05) as relative_se
    from surveys
    group by study_id, place
    having count(*) > 2
),

days as (
    select
        surveys.*,
        studies.step
    from surveys
    inner join studies on surveys.study_id = studies.study_id
),

seasons as (
    {{ season_effort('days', 'study_id, step', 'step') }}
),

survey_days as (
    select
        study_id,
        count(*) as n_days
    from {{ ref('int_spawners__rounds') }}
    group by study_id
)

select
    studies.study_id,
    studies.place,
    seasons.n_days_watched as n_surveys,
    seasons.n_days_watched + ceil(2 * seasons.n_days_in_gaps / studies.step) as n_surveys_due,
    seasons.share_watched,
    list_concat(
        effort_caveat(
            'season_cut_short', 1 - seasons.share_before - seasons.share_after, false,
            format(
                'The surveys run from {} to {}, and about {:.0f}% of the fish died outside them.',
                seasons.first_day,
                seasons.last_day,
                100 * (seasons.share_before + seasons.share_after)
            ),
            1, studies.relative_se
        ),
        effort_caveat(
            'gap_in_season', 1 - seasons.share_in_gaps, true,
            format(
                'There was no survey from {} to {}.', seasons.worst_gap_from, seasons.worst_gap_to
            ),
            1
        ),
        caveat_if(
            survey_days.n_days > seasons.n_days_watched, 'remark', 'ok',
            format(
                'Reaches were walked on different days, so {} days are taken as {} surveys.',
                survey_days.n_days, seasons.n_days_watched
            )
        )
    ) as caveats
from studies
inner join seasons on studies.study_id = seasons.study_id
inner join survey_days on studies.study_id = survey_days.study_id
