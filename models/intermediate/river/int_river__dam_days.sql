with days as (
    select
        study_id,
        start_site,
        first_date,
        last_date,
        unnest(generate_series(first_date, last_date, interval 1 day))::date as date
    from {{ ref('int_river__studies') }}
    where analysis = 'dam_passage'
)

select
    days.study_id,
    days.date,
    year(days.date) as year,
    collections.collected,
    collections.sample_count,
    conditions.spill_proportion,
    dayofyear(days.date) as day_of_year,
    conditions.powerhouse_ratio,
    conditions.surface_passage,
    conditions.screens,
    conditions.flow,
    conditions.temperature
from days
left join {{ kept('stg_river__collections') }} as collections
    on days.study_id = collections.study_id and days.date = collections.date
left join {{ ref('int_river__conditions') }} as conditions
    on
        days.study_id = conditions.study_id
        and days.start_site = conditions.dam
        and days.date = conditions.date
where is_in_season(days.date, days.first_date, days.last_date)
