with days as (
    select
        study_id,
        species,
        year,
        place,
        coalesce(counted_as, 'all') as life_stage,
        trap_date,
        sum(emigrants order by life_stage) as emigrants
    from {{ ref('trap_days') }}
    where emigrants > 0
    group by study_id, species, year, place, trap_date, rollup (counted_as)
    having counted_as is distinct from 'all'
),

cumulative as (
    select
        *,
        round(sum(emigrants) over (season order by trap_date) / sum(emigrants) over season, 10)
            as share_passed
    from days
    window season as (partition by study_id, life_stage)
)

select
    study_id,
    species,
    year,
    place,
    life_stage,
    {% for percent in [1, 10, 50, 90] %}
        min(trap_date) filter (share_passed >= {{ percent / 100 }}) as date_{{ percent }}_percent,
    {% endfor %}
    max(trap_date) as date_100_percent
from cumulative
group by study_id, species, year, place, life_stage
