{{ compared() }}
with sites as (
    select * from {{ ref('int_shared__run_sites') }}
),

nodes as (
    select node from {{ ref('int_shared__antenna_nodes') }}
    union
    select node from {{ ref('int_shared__read_points') }}
),

-- A node is a site's whole name, or else that name and an array's suffix.
claims as (
    select
        sites.run_id,
        sites.site,
        nodes.node,
        null as node_rank
    from nodes
    inner join sites on upper(nodes.node) = upper(sites.site)

    union all

    select
        sites.run_id,
        sites.site,
        nodes.node,
        node_rank(nodes.node) as node_rank
    from nodes
    inner join sites on upper(node_stem(nodes.node)) = upper(sites.site)
    where node_stem(nodes.node) != nodes.node
),

claimed as (
    select * from claims
    qualify row_number() over (partition by run_id, node order by node_rank nulls first, site) = 1
)

select
    sites.run_id,
    sites.site,
    coalesce(claimed.node, sites.site) as node,
    sites.path,
    sites.is_below_root,
    row_number() over (
        partition by sites.run_id, sites.site
        order by coalesce(claimed.node_rank, 2) * if(runs.life_stage = 'adult', 1, -1), claimed.node
    ) as node_number
from sites
inner join {{ kept('stg_shared__runs') }} as runs on sites.run_id = runs.run_id
left join claimed on sites.run_id = claimed.run_id and sites.site = claimed.site
