-- Squares of 0.01 degrees, about 1 km a side, are fine enough to map.
with redds as (
    select
        species,
        year,
        {{ spelt('place') }} as place,
        transect,
        round(latitude, 2) as latitude,
        round(longitude, 2) as longitude,
        redds
    from {{ checked('int_shared__redds') }}
    where redds > 0
),

squares as (
    select
        * exclude (redds),
        sum(redds)::bigint as redds
    from redds
    group by all
)

select
    *,
    redds / sum(redds) over (partition by species, year, place) as share_of_place
from squares
order by species, year, place, transect, latitude, longitude
