with sites as (
    select * from {{ ref('stg_shared__run_sites') }}
),

links as (
    select * from {{ ref('stg_shared__run_links') }}
),

-- A node can gather many sites. Its own place is that of its namesake, or else of the lowest.
configured as (
    select
        upper(node_stem(node)) as stem,
        arg_min(river_km(rkm), (upper(site_code) != upper(node_stem(node)), river_km(rkm))) as rkm
    from {{ ref('int_shared__antenna_nodes') }}
    where river_km(rkm) is not null
    group by all
),

placed as (
    select
        sites.run_id,
        sites.site,
        sites.parent,
        sites.path,
        links.is_downstream,
        coalesce(
            river_km(links.child_rkm),
            (
                select min(river_km(onward.parent_rkm)) from links as onward
                where onward.run_id = sites.run_id and onward.parent = sites.site
            ),
            configured.rkm
        ) as rkm
    from sites
    left join links
        on sites.run_id = links.run_id and sites.parent = links.parent and sites.site = links.child
    left join configured on upper(sites.site) = configured.stem
),

-- Fish reach these by falling back: the way from them to the sea does not lead down past the root.
below_root as (
    select
        placed.run_id,
        list(placed.site) as sites
    from placed
    inner join placed as root on placed.run_id = root.run_id and root.parent is null
    where
        placed.parent is not null
        and coalesce(
            placed.is_downstream, placed.rkm = root.rkm or not is_seaward(root.rkm, placed.rkm)
        )
    group by placed.run_id
),

sided as (
    select
        placed.*,
        coalesce(list_has_any(placed.path, below_root.sites), false) as is_below_root
    from placed
    left join below_root on placed.run_id = below_root.run_id
),

-- A site belongs to the nearest listed site that it is at or above. The links also lead down from
-- the root, where only the river kilometres can say what is above what.
populations as (
    select
        sided.run_id,
        sided.site,
        listed.population,
        listed.major_group
    from sided
    inner join {{ ref('stg_shared__run_populations') }} as listed
        on sided.run_id = listed.run_id and list_contains(sided.path, listed.site)
    inner join sided as below on listed.run_id = below.run_id and listed.site = below.site
    inner join {{ kept('stg_shared__runs') }} as runs on sided.run_id = runs.run_id
    where
        sided.site = below.site
        or runs.life_stage = 'adult' and (
            not sided.is_below_root
            or below.is_below_root
            and coalesce(is_seaward(below.rkm, sided.rkm), sided.is_downstream is not true)
        )
    qualify row_number() over (
        partition by sided.run_id, sided.site order by len(below.path) desc
    ) = 1
)

select
    sided.run_id,
    sided.site,
    sided.parent,
    sided.path,
    sided.rkm,
    coalesce(sided.is_downstream, false) as is_marked_downstream,
    sided.is_below_root,
    coalesce(
        len(sided.rkm) = len(root.rkm) and is_seaward(root.rkm, sided.rkm), false
    ) as is_on_mainstem,
    populations.population,
    populations.major_group
from sided
inner join sided as root on sided.run_id = root.run_id and root.parent is null
left join populations on sided.run_id = populations.run_id and sided.site = populations.site
