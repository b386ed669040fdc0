with fish as (
    select * from {{ ref('int_juveniles__fish') }}
    where is_trapped and origin = 'wild'
),

caught as (
    select distinct
        place,
        species
    from fish
),

p4_days as (
    select
        place,
        event_date as day,
        bool_or(is_incomplete) as is_incomplete,
        max(hours_fished) as longest,
        -- A trap that is checked twice has two sessions, of a part of the day each.
        case
            when count(session_name) > 0
                then list_sum([one[2] for one in list(distinct row(session_name, hours_fished))])
            when max(event_at) - min(event_at) >= interval 6 hours
                then max(hours_fished) + min(hours_fished)
        end as together
    from {{ kept('stg_juveniles__p4_events') }} as p4_events
    group by place, event_date
),

checks as (
    select
        place,
        species,
        trap_date as day,
        max(hours_fished) as hours_fished,
        count(unmarked_catch) > 0 as is_fished,
        false as is_incomplete
    from {{ kept('stg_juveniles__daily_catch') }} as daily_catch
    group by place, species, trap_date

    union all

    select
        p4_days.place,
        caught.species,
        p4_days.day,
        greatest(p4_days.longest, if(p4_days.together > 24, 24, p4_days.together)) as hours_fished,
        true as is_fished,
        p4_days.is_incomplete
    from p4_days
    inner join caught on p4_days.place = caught.place
),

-- A check after two or more days of fishing covers the days before it too.
spans as (
    select
        *,
        day - lag(day) over in_order as days_since_check,
        greatest(1, least(coalesce(round(hours_fished / 24), 1), days_since_check))::integer
            as days_covered,
        greatest(hours_fished - 24 * days_covered, 0) as hours_over
    from checks
    window in_order as (partition by place, species order by day)
),

-- share_fished is null where the trap stopped early and no hours were written down.
fished as (
    select
        *,
        case
            when not is_fished or hours_fished = 0 then 0
            when is_incomplete then if(hours_fished < 0.9 * 24, hours_fished / 24, null)
            when hours_fished >= 24 then hours_fished / 24
            -- An early check loses no fish if the day before or after it was that much longer.
            else coalesce((hours_fished + coalesce(sum(hours_over) over beside, 0)) / 24, 1)
        end as share_fished,
        lag(day) over (partition by place, species order by day) as last_checked_on
    from spans
    window beside as (
        partition by place, species order by day
        range between interval 1 day preceding and interval 1 day following
    )
),

calendar as (
    select
        place,
        species,
        day as checked_on,
        days_covered,
        days_since_check - days_covered
        > {{ setting('trap_off_season_days', 'fished.place') }} as follows_off_season,
        {{ setting('trap_off_season_days', 'fished.place') }} as off_season_days,
        last_checked_on,
        unnest(range(coalesce(days_since_check, days_covered)))::integer as days_back,
        share_fished
    from fished
),

days_in_stages as (
    select
        calendar.place,
        calendar.species,
        stages.year_basis,
        stages.life_stage,
        stages.counted_with,
        calendar.checked_on,
        calendar.days_covered,
        calendar.follows_off_season,
        calendar.off_season_days,
        calendar.last_checked_on,
        calendar.checked_on - calendar.days_back as day,
        calendar.days_back < calendar.days_covered as is_checked,
        if(is_checked, calendar.share_fished, 0) as share_fished,
        -- A catch of several days is all of the stage in which it was checked.
        (year(if(is_checked, calendar.checked_on, day)) - stages.years_after)::integer as year,
    {%- for edge, word in [('opens', 'start'), ('closes', 'end')] %}
        make_date(year + stages.years_after, stages.{{ word }}_month, 1)
        + (stages.{{ word }}_day - 1)::integer as stage_{{ edge }}{{ ',' if loop.first }}
    {%- endfor %}
    from calendar
    inner join {{ ref('stg_juveniles__stage_rules') }} as stages
        on {{ stage_holds(
            'calendar.species',
            '(calendar.checked_on - '
            ~ 'if(calendar.days_back < calendar.days_covered, 0, calendar.days_back))'
        ) }}
),

catches as (
    select
        place,
        species,
        year,
        life_stage,
        day,
        sum(unmarked_catch) as unmarked_catch,
        sum(marked) as marked,
        sum(recaptured) as recaptured
    from fish
    group by all
),

daily as (
    select
        concat_ws('/', days.place, days.species, days.year) as study_id,
        days.species,
        days.year,
        days.year_basis,
        days.place,
        'wild' as origin,
        days.life_stage,
        days.counted_with,
        days.day,
        days.checked_on,
        days.share_fished,
        coalesce(catches.unmarked_catch, 0) / days.days_covered as unmarked_catch,
        if(days.day = days.checked_on, coalesce(catches.marked, 0), 0) as marked,
        if(days.day = days.checked_on, coalesce(catches.recaptured, 0), 0) as recaptured,
        count(catches.day) over (partition by days.place, days.species, days.year) > 0
        and (days.counted_with is null or count(catches.day) over stage > 0) as is_observed,
        not (days.follows_off_season and not days.is_checked)
        or days.day between min(days.day) filter (days.is_checked) over stage
        and max(days.day) filter (days.is_checked) over stage as is_in_season,
        days.stage_opens,
        days.stage_closes,
        -- A break that ends about when the stage does is no winter.
        not is_in_season and days.last_checked_on >= days.stage_opens
        and days.checked_on - days.stage_closes <= days.off_season_days as may_be_outage,
        days.is_checked
    from days_in_stages as days
    left join catches
        on
            days.is_checked
            and days.place = catches.place
            and days.species = catches.species
            and days.year = catches.year
            and days.life_stage = catches.life_stage
            and days.checked_on = catches.day
    window stage as (partition by days.place, days.species, days.year, days.life_stage)
    qualify is_observed and (is_in_season or may_be_outage)
),

-- It was an outage, and is filled in, if the stage's fish were still passing when it began.
outages as (
    select
        study_id,
        life_stage
    from (
        select
            *,
            avg(unmarked_catch) over (
                partition by study_id, life_stage order by day rows 2 preceding
            ) as recent_catch
        from daily
        where is_checked and share_fished > 0
    ) as checked
    group by study_id, life_stage
    having arg_max(recent_catch, day) >= greatest(0.25 * max(recent_catch), 3)
),

strata as (
    select
        *,
        lead(stratum_start) over stage - stratum_start as days_to_next,
        coalesce(
            stratum_end - stratum_start + 1,
            days_to_next,
            stratum_start - lag(stratum_start) over stage,
            7
        ) as days_covered
    from {{ kept('stg_juveniles__trap_strata') }} as strata
    window stage as (partition by study_id, life_stage order by stratum_start)
),

strata_by_day as (
    select
        *,
        unnest(range(coalesce(days_to_next, days_covered)))::integer as days_in,
        coalesce(
            stratum_end is null and days_to_next > 1.5 * median(days_to_next) over stage, false
        ) as may_hide_gap
    from strata
    window stage as (partition by study_id, life_stage)
),

all_days as (
    select
        * exclude (is_observed, is_in_season, is_checked) replace (
            -- Marks released on the eve of a stoppage passed a trap that was not fishing.
            if(lead(share_fished, 1, 1) over stage >= 0.5, marked, 0) as marked,
            if(lead(share_fished, 1, 1) over stage >= 0.5, recaptured, 0) as recaptured
        ),
        day - (day - min(day) over (partition by study_id, life_stage))::integer % 7 as week_start,
        false as may_hide_gap
    from daily
    where is_in_season or (study_id, life_stage) in (select outages.* from outages)
    window stage as (partition by study_id, life_stage order by day)

    union all by name

    select
        study_id,
        species,
        year,
        coalesce((
            select min(stages.year_basis) from {{ ref('stg_juveniles__stage_rules') }} as stages
            where stages.species = strata_by_day.species
        ), 'migration') as year_basis,
        place,
        'all' as origin,
        life_stage,
        stratum_start + days_in as day,
        stratum_start as checked_on,
        stratum_start as week_start,
        case
            when unmarked_catch is null or days_in >= days_covered then 0
            else coalesce(hours_fished / 24 / days_covered, 1)
        end as share_fished,
        if(days_in < days_covered, coalesce(unmarked_catch, 0) / days_covered, 0) as unmarked_catch,
        if(days_in = 0 and recaptured is not null, coalesce(marked, 0), 0) as marked,
        if(days_in = 0, coalesce(recaptured, 0), 0) as recaptured,
        may_hide_gap
    from strata_by_day
),

-- Checks drift by an hour or two, so nine tenths of a day is a whole one. Under half of a day is
-- too little to expand.
rates as (
    select
        * replace (if(share_fished >= 0.9, 1, share_fished) as share_fished),
        case
            when share_fished >= 0.9 then unmarked_catch
            when share_fished >= 0.5 then unmarked_catch / share_fished
        end as daily_rate,
        case when daily_rate is not null then day end as rated_on
    from all_days
),

interpolated as (
    select
        *,
        last_value(daily_rate ignore nulls) over earlier as rate_before,
        first_value(daily_rate ignore nulls) over later as rate_after,
        day - max(rated_on) over earlier as days_before,
        min(rated_on) over later - day as days_after,
        coalesce(
            (rate_before * days_after + rate_after * days_before)
            / nullif(days_before + days_after, 0),
            if(
                may_be_outage,
                rate_before * (stage_closes - day + 1) / (stage_closes - day + 1 + days_before),
                rate_before
            ),
            rate_after,
            0
        ) as expected_catch
    from rates
    window
        earlier as (partition by study_id, life_stage order by day),
        later as (
            partition by study_id, life_stage order by day
            rows between current row and unbounded following
        )
)

select
    * exclude (
        rated_on, rate_before, rate_after, days_before, days_after, expected_catch, may_be_outage
    ),
    coalesce((1 - share_fished) * expected_catch, greatest(expected_catch - unmarked_catch, 0))
        as filled_catch
from interpolated
