with recursive days as (
    select
        *,
        {{ setting('trap_min_recaptures', 'trap_days.study_id') }} as min_recaptures
    from {{ ref('int_juveniles__trap_days') }} as trap_days
),

stages as (
    select
        study_id,
        life_stage,
        case
            when
                sum(recaptured) < min_recaptures
                and list_contains(list(life_stage) over (partition by study_id), counted_with)
                then counted_with
            else life_stage
        end as counted_as
    from days
    group by study_id, life_stage, counted_with, min_recaptures
),

-- How far a check's catch is from the mean of its neighbours shows the error of filling in.
checks as (
    select
        study_id,
        max(daily_rate) as rate,
        (lag(rate) over stage + lead(rate) over stage) / 2 as predicted
    from days
    where daily_rate is not null
    group by study_id, life_stage, checked_on
    window stage as (partition by study_id, life_stage order by checked_on)
),

filling_errors as (
    select
        study_id,
        round(sqrt(sum(pow(rate - predicted, 2)) / nullif(sum(pow(predicted, 2)), 0)), 6)
            as filling_cv
    from checks
    group by study_id
),

weeks as (
    select
        days.study_id,
        stages.counted_as,
        days.life_stage,
        days.week_start,
        days.min_recaptures,
        row_number() over so_far as week_number,
        sum(days.marked) as marked,
        sum(sum(days.marked)) over so_far as marked_so_far,
        sum(sum(days.recaptured)) over so_far as recaptured_so_far,
        sum(sum(days.marked)) over season - marked_so_far as marked_later,
        sum(sum(days.recaptured)) over season - recaptured_so_far as recaptured_later
    from days
    inner join stages on days.study_id = stages.study_id and days.life_stage = stages.life_stage
    group by days.study_id, stages.counted_as, days.life_stage, days.week_start, days.min_recaptures
    window
        season as (partition by days.study_id, stages.counted_as),
        so_far as (season order by days.week_start, days.life_stage)
),

openings as (
    select
        study_id,
        counted_as,
        week_number,
        0::hugeint as marked_before,
        0::hugeint as recaptured_before
    from weeks
    where week_number = 1

    union all

    select
        weeks.study_id,
        weeks.counted_as,
        min(weeks.week_number) + 1 as week_number,
        min(weeks.marked_so_far) as marked_before,
        min(weeks.recaptured_so_far) as recaptured_before
    from openings
    inner join weeks
        on openings.study_id = weeks.study_id and openings.counted_as = weeks.counted_as
    where
        weeks.recaptured_so_far - openings.recaptured_before
        between weeks.min_recaptures and weeks.marked_so_far - openings.marked_before
        and weeks.recaptured_later between weeks.min_recaptures and weeks.marked_later
    group by weeks.study_id, weeks.counted_as
),

weeks_in_strata as (
    select
        weeks.study_id,
        weeks.counted_as,
        weeks.life_stage,
        weeks.week_start,
        weeks.marked,
        count(*)::integer as stratum
    from weeks
    inner join openings
        on
            weeks.study_id = openings.study_id
            and weeks.counted_as = openings.counted_as
            and weeks.week_number >= openings.week_number
    group by all
),

strata as (
    select
        days.study_id,
        days.species,
        days.year,
        days.year_basis,
        days.place,
        days.origin,
        days.min_recaptures,
        weeks.counted_as as life_stage,
        weeks.stratum,
        list_sort(list(distinct days.life_stage || '/' || days.week_start)) as weeks_merged,
        min(days.day) as first_day,
        max(days.day) as last_day,
        round(sum(1 - coalesce(days.share_fished, 0)), 6) as days_not_fished,
        bool_or(coalesce(days.share_fished != 0, true)) as was_fished,
        bool_or(days.may_hide_gap) as may_hide_gap,
        round(sum(days.unmarked_catch))::bigint as unmarked_catch,
        round(sum(days.filled_catch), 6) as filled_catch,
        sum(days.marked)::bigint as marked,
        sum(days.recaptured)::bigint as recaptured
    from days
    inner join weeks_in_strata as weeks
        on
            days.study_id = weeks.study_id
            and days.life_stage = weeks.life_stage
            and days.week_start = weeks.week_start
    group by all
)

select
    strata.*,
    -- The chance that two of its marks are of different weeks.
    coalesce((
        select 1 - sum(fish_pairs(weeks.marked)) / nullif(fish_pairs(sum(weeks.marked)), 0)
        from weeks_in_strata as weeks
        where
            weeks.study_id = strata.study_id
            and weeks.counted_as = strata.life_stage
            and weeks.stratum = strata.stratum
    ), 0) as mixing,
    coalesce(filling_errors.filling_cv, 1) as filling_cv,
    -- The catch takes the place of Bailey's marks, as the trial is the sample that gives a rate.
    bailey(strata.unmarked_catch + strata.filled_catch, strata.marked, strata.recaptured)
        as emigrants
from strata
left join filling_errors on strata.study_id = filling_errors.study_id
