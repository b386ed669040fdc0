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

populations as (
    select
        species,
        site,
        min(population) as population,
        min(major_group) as major_group
    from {{ kept('stg_shared__site_populations') }} as populations
    group by species, site
)

select
    placed.run_id,
    placed.site,
    placed.parent,
    placed.path,
    placed.rkm,
    coalesce(placed.is_downstream, false) as is_marked_downstream,
    coalesce(list_has_any(placed.path, below_root.sites), false) as is_below_root,
    populations.population,
    max(populations.major_group) over (partition by placed.run_id, populations.population)
        as major_group
from placed
inner join {{ kept('stg_shared__runs') }} as runs on placed.run_id = runs.run_id
left join below_root on placed.run_id = below_root.run_id
left join populations on runs.species = populations.species and placed.site = populations.site
