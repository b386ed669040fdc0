-- noqa: disable=ST07
{% set keys = 'study_id, life_stage' %}
with days as (
    select
        days.*,
        strata.life_stage as counted_as,
        coalesce((strata.marked + 1) / (strata.recaptured + 1), 1) as expansion
    from {{ ref('int_juveniles__trap_days') }} as days
    inner join {{ ref('int_juveniles__strata') }} as strata
        on
            days.study_id = strata.study_id
            and list_contains(strata.weeks_merged, days.life_stage || '/' || days.week_start)
),

watched as (
    select
        *,
        daily_rate as n_fish
    from days
    where daily_rate is not null
    -- Two or three strata are someone's summary of a season, and do not show its shape.
    qualify origin = 'wild' or count(distinct week_start) over (partition by {{ keys }}) > 3
),

seasons as (
    {{ season_effort('watched', keys) }}
),

odd as (
    select
        {{ keys }},
        sum((n_fish - n_expected) * expansion order by day) as n_odd,
        list(format('{:,.0f} on {}', n_fish, day) order by n_fish desc, day asc) as odd_days
    from ({{ odd_days('watched', keys) }}) as odd_days
    group by {{ keys }}
),

stages as (
    select
        study_id,
        life_stage,
        min(days.place) as place,
        min(days.counted_as) as counted_as,
        count(*) as n_days,
        sum(coalesce(days.share_fished, 0) order by days.day) as n_days_fished,
        sum(days.unmarked_catch * days.expansion order by days.day) as n_caught,
        sum(days.filled_catch * days.expansion order by days.day) as n_filled,
        -- No more pass beyond an edge than its own rate would bring in the stage's other days.
        {%- for edge, day, left in [
            ('before', 'first_day', 'min(days.day) - min(days.stage_opens)'),
            ('after', 'last_day', 'max(days.stage_closes) - max(days.day)')
        ] %}
        min(seasons.{{ day }}) as {{ day }},
        least(
            (n_caught + n_filled) * min(seasons.share_{{ edge }})
            / greatest(min(1 - seasons.share_before - seasons.share_after), 0.1),
            greatest({{ left }}, if(min(days.stage_opens) is null, 366, 0))
            * avg(days.daily_rate * days.expansion) filter (abs(days.day - seasons.{{ day }}) <= 3),
            -- Days at its edge that are filled in are not missed as well.
            if(
                bool_or(
                    days.day
                    {{ '<' if loop.first else '>' }} seasons.{{ day }}
                    {{ '-' if loop.first else '+' }} 3
                ),
                0,
                null
            )
        ) as n_{{ edge }}{{ ',' if loop.first }}
    {%- endfor %}
    from days
    left join seasons using ({{ keys }})
    group by {{ keys }}
),

told as (
    select
        stages.*,
        odd.n_odd,
        odd.odd_days,
        nullif(concat_ws(
            ', and ',
            if(stages.n_before > 0.01 * stages.n_caught, 'begin on ' || stages.first_day, null),
            if(stages.n_after > 0.01 * stages.n_caught, 'end on ' || stages.last_day, null)
        ), '') as edges
    from stages
    left join odd using ({{ keys }})
)

select
    study_id,
    min(place) as place,
    coalesce(counted_as, 'all') as subgroup,
    'days' as unit,
    round(sum(n_days_fished order by life_stage), 6) as n_watched,
    sum(n_days) as n_due,
    sum(n_caught + n_filled order by life_stage) as n_estimated,
    sum(coalesce(n_before, 0) + coalesce(n_after, 0) order by life_stage) as n_missed,
    sum(n_caught order by life_stage) / nullif(n_estimated + n_missed, 0) as share_watched,
    n_missed <= 0.01 * n_estimated and n_watched < n_due as is_filled,
    'Fish were passing where the records '
    || string_agg(edges, ', and ' order by first_day, life_stage) || '.' as evidence,
    sum(n_odd order by life_stage) as n_odd,
    'A catch is far above that of the days around it: '
    || few_names(flatten(list(odd_days order by n_odd desc, life_stage asc) filter (n_odd > 0)))
    || '.' as odd_seen
from told
group by grouping sets ((study_id, counted_as), (study_id))
having counted_as is distinct from 'all'
