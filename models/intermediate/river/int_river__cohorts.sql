with sightings as (
    select * from {{ ref('int_river__cohort_sightings') }}
),

cohorts as (
    select
        study_id,
        year,
        cohort_start,
        cohort_end,
        count(*) as n_released,
        quantile_disc(released_at, 0.5) as median_release_at
    from sightings
    where occasion = 0
    group by study_id, year, cohort_start, cohort_end
),

arrivals as (
    select
        study_id,
        cohort_start,
        occasion,
        count(*) as n_arrivals,
        median(travel_days) as median_days,
        avg(travel_days order by travel_days) as mean_days,
        stddev_samp(travel_days order by travel_days) as sd_days
    from sightings
    group by study_id, cohort_start, occasion
),

dams as (
    select
        cohorts.*,
        routes.site,
        routes.role,
        routes.occasion,
        coalesce(routes.distance_km, 0) as distance_km,
        case
            when arrivals.n_arrivals >= 5 or (arrivals.n_arrivals > 0 and routes.role != 'dam')
                then { 'km': coalesce(routes.distance_km, 0), 'days': arrivals.median_days }
        end as timing
    from cohorts
    inner join {{ ref('stg_river__routes') }} as routes on cohorts.study_id = routes.study_id
    left join arrivals
        on
            cohorts.study_id = arrivals.study_id
            and cohorts.cohort_start = arrivals.cohort_start
            and routes.occasion = arrivals.occasion
    where routes.role != 'below'
),

-- A dam that saw too few of the cohort is timed by its distance between two that saw enough.
passages as (
    select
        *,
        last_value(timing ignore nulls) over (cohort rows unbounded preceding) as above,
        first_value(timing ignore nulls)
            over (cohort rows between current row and unbounded following) as beyond,
        above['days'] + (beyond['days'] - above['days'])
        * coalesce((distance_km - above['km']) / nullif(beyond['km'] - above['km'], 0), 0)
            as passage_days,
        (median_release_at + to_seconds(passage_days * 86400))::date as passage_date
    from dams
    window cohort as (partition by study_id, cohort_start order by occasion)
),

-- Most of the seven days about the median passage must have a value.
windows as (
    select
        passages.study_id,
        passages.cohort_start,
        passages.occasion,
        {%- for name in [
            'spill_proportion', 'temperature', 'dissolved_gas', 'surface_passage',
            'powerhouse_passage', 'water_transit_days'
        ] %}
        case
            when count(conditions.{{ name }}) >= 4
                then avg(conditions.{{ name }} order by conditions.date)
        end as {{ name }}{{ ',' if not loop.last }}
    {%- endfor %}
    from passages
    left join {{ ref('int_river__conditions') }} as conditions
        on
            passages.study_id = conditions.study_id
            and passages.site = conditions.dam
            and conditions.date between passages.passage_date - 3 and passages.passage_date + 3
    where passages.role != 'start'
    group by passages.study_id, passages.cohort_start, passages.occasion
),

-- A gap at one dam is a gap for the reach, since the other dams' sum or mean is another quantity.
reaches as (
    select
        study_id,
        cohort_start,
        {%- for summary, name, alias in [
            ('sum', 'water_transit_days', 'water_transit_days'),
            ('sum', 'powerhouse_passage', 'powerhouse_passages'),
            ('avg', 'spill_proportion', 'spill_proportion'),
            ('avg', 'temperature', 'temperature'),
            ('sum', 'surface_passage', 'surface_passage_dams'),
            ('avg', 'dissolved_gas', 'mean_dissolved_gas'),
            ('max', 'dissolved_gas', 'max_dissolved_gas')
        ] %}
        case when count({{ name }}) = count(*) then {{ summary }}({{ name }} order by occasion) end
            as {{ alias }}{{ ',' if not loop.last }}
    {%- endfor %}
    from windows
    group by study_id, cohort_start
)

select
    cohorts.* exclude (median_release_at),  -- noqa: RF02
    coalesce(arrivals.n_arrivals, 0) as n_arrivals,
    arrivals.mean_days as travel_days,
    arrivals.sd_days / sqrt(arrivals.n_arrivals) as travel_days_se,
    -- Counted in a common year, so that leap years do not make it vary between like cohorts.
    (
        dayofyear(same_day_in(2001, cohorts.cohort_start))
        + dayofyear(same_day_in(2001, cohorts.cohort_end))
    ) / 2 as release_day,
    reaches.* exclude (study_id, cohort_start)  -- noqa: RF02
from cohorts
inner join {{ ref('int_river__studies') }} as studies on cohorts.study_id = studies.study_id
inner join
    reaches
    on cohorts.study_id = reaches.study_id and cohorts.cohort_start = reaches.cohort_start
left join arrivals
    on
        cohorts.study_id = arrivals.study_id
        and cohorts.cohort_start = arrivals.cohort_start
        and studies.end_occasion = arrivals.occasion
