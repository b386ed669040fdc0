with sites as (
    select
        dam,
        unnest(site_codes(concat_ws(' ', dam, ladder_sites, tagging_sites, fallback_sites))) as code
    from {{ ref('dams') }}
),

codes as (
    select * from sites
    union
    select
        sites.dam,
        places.place as code
    from {{ ref('default_dam_sites') }} as places
    inner join sites on places.site_code = sites.code
)

select
    code,
    min(dam) as dam
from codes
group by code
