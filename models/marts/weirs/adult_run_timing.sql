with arrivals as (
    select
        fish.study_id,
        studies.place,
        studies.species,
        studies.year,
        fish.origin,
        fish.size_class,
        unnest(repeat([fish.sampled_date], fish.arrived::bigint)) as arrived_on
    from {{ checked('int_weirs__fish') }} as fish
    inner join {{ ref('int_weirs__studies') }} as studies on fish.study_id = studies.study_id
)

select
    arrivals.study_id,
    arrivals.place,
    arrivals.species,
    arrivals.year,
    origins.origin,
    subgroups.subgroup,
    count(*) as n_fish,
{%- for percent in [1, 10, 50, 90, 100] %}
    quantile_disc(arrivals.arrived_on, {{ percent / 100 }})
        as passed_{{ percent }}_percent_on{{ ',' if not loop.last }}
{%- endfor %}
from arrivals
cross join unnest(['all', arrivals.origin]) as origins (origin)
cross join unnest(['all', arrivals.size_class]) as subgroups (subgroup)
where origins.origin is not null and subgroups.subgroup is not null
group by all
order by all
