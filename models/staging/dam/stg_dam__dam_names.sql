with own as (
    select * from {{ kept('stg_dam__dams') }} as dams
),

dams as (
    select
        dam,
        dam_name,
        site_codes(ladder_sites) as ladder_sites,
        site_codes(tagging_sites) as tagging_sites,
        site_codes(fallback_sites) as fallback_sites,
        _file is not null as is_own
    from (
        select * from own
        union all by name
        select * from {{ ref('dams') }} as seeded
        where seeded.dam not in (select own.dam from own)
    )
),

names as (
    select
        *,
        dam_key(unnest([dam, dam_name] || ladder_sites || tagging_sites)) as name_key
    from dams
)

select
    name_key,
    dam,
    tagging_sites,
    fallback_sites,
    count(distinct dam) filter (is_own) over (partition by name_key) > 1 as is_shared
from names
qualify row_number() over (partition by name_key order by not is_own, dam) = 1
