with given as (
    select distinct
        site_code,
        place,
        role,
        river_km
    from {{ kept('stg_hydrosystem__dam_sites') }} as given
)

select
    given.*,
    words_of(seeded.ladders_below) as ladders_below
from given
left join {{ ref('default_dam_sites') }} as seeded
    on given.site_code = seeded.site_code and given.place = seeded.place
where given.role != 'unused'

union all

select * replace (words_of(ladders_below) as ladders_below) from {{ ref('default_dam_sites') }}
where site_code not in (select given.site_code from given)
