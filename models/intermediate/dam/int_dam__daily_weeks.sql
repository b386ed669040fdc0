with runs as (
    select * from {{ ref('int_shared__dam_runs') }}
    where not is_summed
),

calendar as (
    select
        study_id,
        dam,
        species,
        start_date,
        -- Weeks start on Mondays. A first or last week of under three days joins its neighbour.
        date_trunc('week', start_date + 2)::date as first_monday,
        date_trunc('week', end_date - 2)::date as last_monday,
        unnest(generate_series(first_day, last_day, interval 1 day))::date as day
    from runs
),

days as (
    select
        study_id,
        dam,
        species,
        day,
        if(
            least(date_trunc('week', day), last_monday) <= first_monday,
            start_date,
            least(date_trunc('week', day)::date, last_monday)
        ) as week_start
    from calendar
),

typed_days as (
    select
        dam,
        species,
        counted_on as day,
        sum(fish order by is_jacks) as fish
    from {{ ref('stg_dam__window_days') }}
    group by all
),

ladder_days as (
    select
        study_id,
        passed_on as day,
        count(*) as ladder_tags,
        count_if(is_by_day) as day_tags,
        count_if(is_reascent) as reascent_tags
    from {{ ref('int_dam__ascents') }}
    group by all
),

-- A trapped tag belongs to the week of the catch that it is part of.
rate_days as (
    select
        study_id,
        coalesce(trapped_on, passed_on) as day,
        count(trapped_on) as rate_tags_trapped,
        count(*) as rate_tags_passing
    from {{ ref('int_dam__ascents') }}
    where not was_diverted
    group by all
),

trap_days as (
    select
        dam,
        species,
        collected_on as day,
        count(*) as trap_catch,
        count_if(origin = 'wild') as trap_wild,
        count_if(origin = 'hatchery') as trap_hatchery,
        count_if(origin = 'hatchery_no_clip') as trap_hatchery_no_clip
    from {{ ref('int_shared__trap_samples') }}
    where is_random_sample
    group by all
),

stretches as (
    select
        days.study_id,
        days.day,
        typed_days.fish,
        coalesce(trap_days.trap_catch, 0) + coalesce(ladder_days.day_tags, 0) as n_seen,
        count_if(typed_days.fish != 0) over (partition by days.study_id order by days.day)
            as stretch
    from days
    inner join typed_days
        on
            days.dam = typed_days.dam and days.species = typed_days.species
            and days.day = typed_days.day
    left join trap_days
        on
            days.dam = trap_days.dam and days.species = trap_days.species
            and days.day = trap_days.day
    left join ladder_days on days.study_id = ladder_days.study_id and days.day = ladder_days.day
),

-- Nobody was counting in a stretch of zeros during which the trap and the ladder saw many fish.
window_days as (
    select
        study_id,
        day,
        fish = 0 and sum(n_seen) over alike >= greatest(10, 2 * count(*) over alike)
            as is_false_zero,
        if(is_false_zero, null, fish) as fish
    from stretches
    window alike as (partition by study_id, stretch, fish = 0)
),

logged_days as (
    select
        dam,
        logged_on as day,
        least(sum(open_share order by open_share), 1) as open_share
    from {{ kept('stg_dam__trap_rates') }} as rates
    where open_share is not null
    group by all
)

select
    days.study_id,
    days.week_start,
    max(days.day) as week_end,
    count(window_days.fish) / count(*) as window_coverage,
    round(sum(window_days.fish order by days.day), 6) as window_count,
    list(days.day order by days.day) filter (window_days.is_false_zero) as false_zero_days,
    {%- for table, columns in {
        'ladder_days': ['ladder_tags', 'day_tags', 'reascent_tags'],
        'rate_days': ['rate_tags_trapped', 'rate_tags_passing'],
        'trap_days': ['trap_catch', 'trap_wild', 'trap_hatchery', 'trap_hatchery_no_clip'],
    }.items() %}
        {%- for column in columns %}
            coalesce(sum({{ table }}.{{ column }}), 0)::bigint as {{ column }},
        {%- endfor %}
    {%- endfor %}
    -- Each day weighs as much as the fish that passed on it, where the window shows that.
    case
        when count(logged_days.open_share) < count(*) then null
        when count(window_days.fish) = count(*) and max(window_days.fish) > 0
            then
                sum(logged_days.open_share * greatest(window_days.fish, 0) order by days.day)
                / sum(greatest(window_days.fish, 0) order by days.day)
        else avg(logged_days.open_share order by days.day)
    end as logged_rate
from days
left join window_days on days.study_id = window_days.study_id and days.day = window_days.day
left join trap_days
    on days.dam = trap_days.dam and days.species = trap_days.species and days.day = trap_days.day
left join logged_days on days.dam = logged_days.dam and days.day = logged_days.day
left join ladder_days on days.study_id = ladder_days.study_id and days.day = ladder_days.day
left join rate_days on days.study_id = rate_days.study_id and days.day = rate_days.day
group by days.study_id, days.week_start
