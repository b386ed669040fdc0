with given as (
    select distinct
        site_code,
        place,
        role,
        river_km
    from {{ kept('stg_hydrosystem__dam_sites') }} as given
)

select * from given
where role != 'unused'

union all

select * from {{ ref('default_dam_sites') }}
where site_code not in (select given.site_code from given)
