select
    place,
    trap,
    species,
    year,
    trapped_date,
    origin,
    sex,
    designation,
    is_recapture,
    is_kelt,
    release_side,
    sum(fish)::bigint as fish
from {{ checked('int_shared__weir_fish') }}
group by all
order by all
