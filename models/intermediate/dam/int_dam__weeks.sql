with given as (
    select
        weeks.*,
        coalesce(
            lead(weeks.week_start) over (partition by weeks.run_id order by weeks.week_start) - 1,
            if(runs.end_date - weeks.week_start < 9, runs.end_date, weeks.week_start + 6)
        ) as until
    from {{ kept('stg_dam__weeks') }} as weeks
    inner join {{ ref('int_shared__dam_runs') }} as runs on weeks.run_id = runs.study_id
),

-- A week left out of the file was not observed, but fish still passed in it.
calendar as (
    select
        run_id,
        until,
        unnest(generate_series(week_start, greatest(until - 6, week_start), interval 7 day))::date
            as week_start
    from given
),

summed_weeks as (
    select
        calendar.run_id as study_id,
        calendar.week_start,
        if(calendar.until - calendar.week_start < 13, calendar.until, calendar.week_start + 6)
            as week_end,
        if(given.window_open, given.window_count, null) as window_count,
        (given.window_open is true and given.window_count is not null)::double as window_coverage,
        {%- for column in [
            'ladder_tags', 'day_tags', 'reascent_tags', 'rate_tags_trapped', 'rate_tags_passing',
            'trap_wild', 'trap_hatchery', 'trap_hatchery_no_clip'
        ] %}
            coalesce(given.{{ column }}, 0) as {{ column }},
        {%- endfor %}
        coalesce(given.trap_wild + given.trap_hatchery + given.trap_hatchery_no_clip, 0)
            as trap_catch,
        given.trap_open as is_trap_open,
        if(given.trap_open and given.trap_rate_usable, 'tags', null) as rate_source,
        given.ladder_open
    from calendar
    left join given on calendar.run_id = given.run_id and calendar.week_start = given.week_start
),

daily_weeks as (
    select
        *,
        {{ setting('trap_log_cv', 'weeks.study_id') }} as log_cv,
        {{ setting('trap_rate_min_tags', 'weeks.study_id') }} as min_tags,
        logged_rate * window_count / nullif(window_coverage, 0) as logged_catch
    from {{ ref('int_dam__daily_weeks') }} as weeks
),

all_weeks as (
    select * from summed_weeks
    union all by name
    select
        *,
        trap_catch > 0 or logged_rate > 0 as is_trap_open
    from daily_weeks
),

-- The catch among the window's fish is a third sign of the trap rate. Over a season it can settle
-- what a week's few tags cannot.
compared as (
    select
        *,
        rate_tags_passing * least(trap_catch / ascents_by_window, 1) as due_by_window
    from (
        select
            *,
            window_count / window_coverage / coalesce(
                nullif(sum(day_tags) over of_run, 0) / sum(ladder_tags) over of_run, 1
            ) as ascents_by_window
        from all_weeks
        window of_run as (partition by study_id)
    ) as counted
    where
        trap_catch > 0 and window_count > 0 and rate_tags_passing > 0
        and (min_tags is not null or rate_source = 'tags')
),

seasons as (
    select
        study_id,
        sum(rate_tags_trapped) as by_tags,
        sum(due_by_window order by week_start) as by_window,
        -- The chance of which fish were caught, and 5% for each week's window count.
        sqrt(sum(
            due_by_window * (1 - due_by_window / rate_tags_passing) + (0.05 * due_by_window) ** 2
            order by week_start
        )) as se,
        sum(rate_tags_passing * logged_rate order by week_start)
        / sum(due_by_window order by week_start) filter (logged_rate is not null) as log_to_window,
        -- Less evidence is needed against tags that both other signs contradict.
        coalesce(abs(log_to_window - 1) < abs(by_tags / by_window - 1) / 2, false)
        and disagree(by_tags, 0, by_window, se * 2.5 / 3) as are_tags_overruled,
        are_tags_overruled or disagree(by_tags, 0, by_window, se) as tags_disagree
    from compared
    group by study_id
),

weeks as (
    select
        all_weeks.* exclude (rate_source), -- noqa: RF02
        case
            when all_weeks.min_tags is null then all_weeks.rate_source
            when all_weeks.trap_catch = 0 then null
            when
                all_weeks.rate_tags_trapped > 0
                and all_weeks.rate_tags_passing >= all_weeks.min_tags
                and seasons.are_tags_overruled is not true
                then 'tags'
            -- A log far from the catch is wrong about fish: the trap ran at the busy hours, say.
            when
                all_weeks.logged_rate > 0
                and coalesce(
                    (all_weeks.trap_catch - all_weeks.logged_catch) ** 2 <= 9 * (
                        1 + abs(all_weeks.logged_catch)
                        + (all_weeks.log_cv * all_weeks.logged_catch) ** 2
                    ),
                    true
                )
                then 'log'
            when all_weeks.rate_tags_trapped > 0 and seasons.are_tags_overruled is not true
                then 'tags'
        end as rate_source,
        if(
            seasons.tags_disagree,
            format(
                'The trap caught {} tags where its catch and the window imply {:.0f}{}.',
                seasons.by_tags, seasons.by_window,
                if(seasons.are_tags_overruled, '; its log agrees with them, and gives the rate', '')
            ),
            null
        ) as rate_dispute,
        coalesce(seasons.are_tags_overruled, false) as are_tags_overruled
    from all_weeks
    left join seasons on all_weeks.study_id = seasons.study_id
),

stretches as (
    select
        *,
        window_count is not null or rate_source is not null as is_observed,
        count_if(is_observed) over (partition by study_id order by week_start) as stretch
    from weeks
)

select
    study_id,
    week_start,
    week_end,
    coalesce(
        ladder_open,
        is_observed
        or ladder_tags + trap_catch > 0
        or count_if(not is_observed) over (partition by study_id, stretch)
        < {{ setting('ladder_closed_after_weeks', 'stretches.study_id') }}
    ) as is_ladder_open,
    ladder_open is not null as is_ladder_stated,
    is_observed,
    window_count,
    window_coverage,
    ladder_tags,
    day_tags,
    reascent_tags,
    is_trap_open,
    trap_catch,
    trap_wild,
    trap_hatchery,
    trap_hatchery_no_clip,
    rate_tags_trapped,
    rate_tags_passing,
    logged_rate,
    rate_source,
    rate_dispute,
    are_tags_overruled,
    -- The two parameters of the trap rate's beta distribution.
    case rate_source
        when 'tags' then rate_tags_trapped + 1
        when 'log' then log_cv ** -2
        else 0
    end as rate_trapped,
    case rate_source
        when 'tags' then rate_tags_passing - rate_tags_trapped + 1
        when 'log' then greatest(log_cv ** -2 * (1 - logged_rate) / logged_rate, 1)
        else 0
    end as rate_missed
from stretches
