with recursive links as (
    select * from {{ kept('stg_shared__links') }} as links
),

antennas as (
    select * from {{ kept('stg_tags__antennas') }} as antennas
),

run_sites as (
    select * from {{ ref('stg_shared__run_sites') }}
),

-- Every site that each link leads on to, in years when all the links between them hold.
descendants as (
    select
        network,
        parent as ancestor,
        child as site,
        coalesce(first_year, 0) as first_year,
        coalesce(last_year, 9999) as last_year,
        1 as n_steps
    from links

    union

    select
        descendants.network,
        descendants.ancestor,
        links.child as site,
        greatest(descendants.first_year, links.first_year) as first_year,
        least(descendants.last_year, links.last_year) as last_year,
        descendants.n_steps + 1 as n_steps
    from descendants
    inner join links
        on
            descendants.site = links.parent
            and descendants.network is not distinct from links.network
    where
        descendants.n_steps <= 200 and descendants.site != descendants.ancestor
        and greatest(descendants.first_year, links.first_year)
        <= least(descendants.last_year, links.last_year)
),

on_cycles as (
    select distinct
        network,
        site
    from descendants
    where ancestor = site
)

select
    'error' as severity,
    min(links._file) as file,
    arg_min(links._line, (links._file, links._line)) as line,
    format(
        'The network has a cycle through {}. Remove the link that leads back.',
        string_agg(distinct links.child, ', ' order by links.child)
    ) as message
from links
inner join on_cycles
    on links.child = on_cycles.site and links.network is not distinct from on_cycles.network
group by links.network

union all

select
    'error' as severity,
    max(_file) as file,
    arg_max(_line, (_file, _line)) as line,
    format(
        'Site {} has more than one parent in run {}: {}. '
        || 'Keep one link, or give each its network or years.',
        site, run_id, string_agg(distinct parent, ', ' order by parent)
    ) as message
from run_sites
where not exists (select 1 from on_cycles)
group by run_id, site
having count(distinct parent) > 1

union all

select distinct
    'error' as severity,
    _file as file,
    _line as line,
    'The network is more than 200 sites deep. Check the order of its columns.' as message
from run_sites
where len(path) > 200

union all

select
    'error' as severity,
    max(_file) as file,
    arg_max(_line, (_file, _line)) as line,
    format(
        'Antenna {} of site {}, configuration {}, is in more than one node: {}. Keep one.',
        coalesce(antenna_id, 'NA'), site_code, coalesce(config_id, 0),
        string_agg(distinct coalesce(node, 'NA'), ', ' order by coalesce(node, 'NA'))
    ) as message
from antennas
where has_named_nodes
group by site_code, config_id, antenna_id
having count(distinct coalesce(node, '')) > 1

union all

{{ listed_twice(
    'stg_shared__site_populations',
    'site',
    "format('Site {} is given more than one population for {}. Keep one.', site, species)"
) }}

union all

{{ conflicts(
    kept('stg_shared__site_populations'), 'species, population',
    "format('Population {} is in more than one major group. Keep one.', population)",
    having='count(distinct major_group) > 1'
) }}

union all

{{ disagreements(
    'stg_tags__detection_priors', 'run_id, node', 'detection, detection_se',
    "format('Node {} is given more than one detection prior. Keep one.', node)"
) }}
