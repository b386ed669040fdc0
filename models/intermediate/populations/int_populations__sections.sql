with sections as (
    select
        species as stock,
        year,
        keyword(place) as place_key,
        subpopulation,
        count(*) over (partition by species, year, subpopulation) = 1
        and season_part = 'all' as is_all_of_it
    from {{ checked('int_spawners__sections') }}
)

select
    stock,
    year,
    place_key,
    min(subpopulation) as subpopulation,
    bool_and(is_all_of_it) as is_all_of_it
from sections
group by stock, year, place_key
