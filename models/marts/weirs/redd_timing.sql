with by_date as (
    select
        place,
        species,
        year,
        survey_date,
        sum(redds)::bigint as new_redds
    from {{ checked('int_shared__redds') }}
    group by place, species, year, survey_date
)

select
    *,
    share(new_redds, sum(new_redds) over season) as share_of_redds,
    share(
        sum(new_redds) over (partition by place, species, year order by survey_date),
        sum(new_redds) over season
    ) as cumulative_share
from by_date
window season as (partition by place, species, year)
order by place, species, year, survey_date
