with days as (
    select
        *,
        date as day,
        collected as n_fish,
        min(date) over (partition by study_id, year) as opens_on,
        max(date) over (partition by study_id, year) as closes_on
    from {{ ref('int_river__dam_days') }}
),

sampled as (
    select * from days
    where collected is not null
),

seasons as (
    {{ season_effort('sampled', 'study_id, year') }}
),

-- The study's dates say what the season is, so only days within them can have been missed.
edges as (
    select
        sampled.study_id,
        sampled.year,
        min(seasons.first_day) as first_day,
        min(seasons.last_day) as last_day,
        count(*) as n_watched,
        min(sampled.closes_on - sampled.opens_on) + 1 as n_due,
        min(seasons.n_seen) as n_seen,
        min(seasons.n_in_gaps) as n_in_gaps,
        {%- for edge, day, left in [
            ('before', 'first_day', 'seasons.first_day - sampled.opens_on'),
            ('after', 'last_day', 'sampled.closes_on - seasons.last_day')
        ] %}
        least(
            min(
                (seasons.n_seen + seasons.n_in_gaps) * seasons.share_{{ edge }}
                / greatest(1 - seasons.share_before - seasons.share_after, 0.1)
            ),
            min({{ left }})
            * avg(sampled.n_fish order by sampled.day) filter (
                abs(sampled.day - seasons.{{ day }}) <= 3
            )
        ) as n_{{ edge }}{{ ',' if loop.first }}
    {%- endfor %}
    from sampled
    inner join seasons on sampled.study_id = seasons.study_id and sampled.year = seasons.year
    group by sampled.study_id, sampled.year
),

collections as (
    select
        study_id,
        year,
        null::date as cohort_start,
        'days' as unit,
        n_watched,
        n_due,
        n_seen / nullif(n_seen + n_in_gaps + n_before + n_after, 0) as share_watched,
        (n_before + n_after) / nullif(n_seen, 0) as share_missed,
        'season_cut_short' as caveat,
        if(share_missed > 0.01, format(
            'Smolts were passing where the collections begin on {} or end on {}.',
            first_day,
            last_day
        ), null) as evidence
    from edges
),

adults as (
    select
        *,
        (entered_at + to_seconds(86400 * travel_days))::date as arrived_on,
        (entered_at + to_seconds(86400 * median(travel_days) over (partition by study_id)))::date
            as due_on
    from {{ ref('int_river__adults') }}
),

arrivals as (
    select
        study_id,
        year,
        arrived_on,
        lead(arrived_on) over (partition by study_id, year order by arrived_on) as next_on
    from (
        select distinct
            study_id,
            year,
            arrived_on
        from adults
        where arrived_on is not null
        union
        select
            study_id,
            year,
            make_date(year::integer, 1, 1) - 1 as arrived_on
        from adults
    ) as days
),

-- Adults that were due at the end while it read nothing for days, or after its last read.
silences as (
    select
        adults.study_id,
        adults.year,
        arrivals.arrived_on,
        arrivals.next_on,
        count(*) as n_fish
    from adults
    inner join arrivals
        on
            adults.study_id = arrivals.study_id and adults.year = arrivals.year
            and adults.due_on > arrivals.arrived_on
            and adults.due_on < coalesce(arrivals.next_on, 'infinity')
    where adults.travel_days is null and coalesce(arrivals.next_on - arrivals.arrived_on > 3, true)
    group by all
    having count(*) >= 6
),

runs as (
    select
        study_id,
        year,
        count(*) as n_due
    from adults
    group by study_id, year
),

lost as (
    select
        study_id,
        year,
        sum(n_fish)::bigint as n_fish,
        arg_max(arrived_on, (n_fish, arrived_on)) as arrived_on,
        arg_max_null(next_on, (n_fish, arrived_on)) as next_on
    from silences
    group by study_id, year
),

ascents as (
    select
        runs.study_id,
        runs.year,
        null::date as cohort_start,
        'adults' as unit,
        runs.n_due - coalesce(lost.n_fish, 0) as n_watched,
        runs.n_due,
        n_watched / runs.n_due as share_watched,
        lost.n_fish / greatest(n_watched, 1) as share_missed,
        if(lost.next_on is null, 'season_cut_short', 'site_silent') as caveat,
        format(
            '{} adults were due at the end of the reach while it read none, as after {}.',
            lost.n_fish, lost.arrived_on
        ) as evidence
    from runs
    left join lost on runs.study_id = lost.study_id and runs.year = lost.year
),

smolts as (
    select
        sightings.*,
        max(sightings.released_at + to_seconds(86400 * sightings.travel_days))
            over (partition by sightings.study_id, sightings.year) as last_read_at,
        quantile_cont(sightings.travel_days, 0.75) filter (
            sightings.occasion = studies.end_occasion
        )
            over (partition by sightings.study_id) as slow_days
    from {{ ref('int_river__cohort_sightings') }} as sightings
    inner join {{ ref('int_river__studies') }} as studies on sightings.study_id = studies.study_id
),

cohorts as (
    select
        study_id,
        year,
        cohort_start,
        'smolts' as unit,
        count(*) filter (coalesce(days_between(released_at, last_read_at) >= slow_days, true))
            as n_watched,
        count(*) as n_due,
        n_watched / n_due as share_watched,
        (n_due - n_watched) / greatest(n_watched, 1) as share_missed,
        'season_cut_short' as caveat,
        if(share_watched < 0.99, format(
            'The year''s reads end on {}, when {} of the cohort may still have been on their way.',
            max(last_read_at)::date, n_due - n_watched
        ), null) as evidence
    from smolts
    where occasion = 0
    group by study_id, year, cohort_start
)

select
    *,
    coalesce(cohort_start::varchar, year::varchar) as subgroup
from (
    select * from collections
    union all
    select * from ascents
    union all
    select * from cohorts
) as efforts
