with sites as (
    select * from {{ ref('stg_shared__run_sites') }}
),

read_sites as (
    select
        site_code as site,
        min(node) as node,
        sum(n_detections) as n_reads
    from {{ checked('int_shared__read_points') }}
    group by site_code
),

known_nodes as (
    select node from {{ ref('int_shared__antenna_nodes') }}
    union
    select node from {{ ref('int_shared__read_points') }}
),

run_nodes as (
    select * from {{ ref('int_shared__run_nodes') }}
),

unknown_sites as (
    select
        sites.site,
        min(sites._file) as _file,
        arg_min(sites._line, (sites._file, sites._line)) as _line
    from sites
    inner join run_nodes on sites.run_id = run_nodes.run_id and sites.site = run_nodes.site
    anti join known_nodes on run_nodes.node = known_nodes.node
    where sites.parent is not null
    group by sites.site
),

findings as (
    select
        unknown_sites._file,
        unknown_sites._line,
        format(
            'The site {} is in no site configuration and no tag was read there, while {} is in no '
            || 'network and has {} reads. If they are one site, correct the link.',
            unknown_sites.site, read_sites.site, read_sites.n_reads
        ) as message
    from unknown_sites
    inner join read_sites on damerau_levenshtein(unknown_sites.site, read_sites.site) <= 2
    anti join run_nodes on read_sites.node = run_nodes.node
    where damerau_levenshtein(unknown_sites.site, read_sites.site) <= length(read_sites.site) / 3
    qualify
        row_number() over (
            partition by unknown_sites.site
            order by likeness(unknown_sites.site, read_sites.site) desc, read_sites.site asc
        ) = 1

    union all

    select
        listed._file,
        min(listed._line) as _line,
        format(
            'No link names the site(s) {}, so they add no fish to their populations.',
            string_agg(distinct listed.site, ', ' order by listed.site)
        ) as message
    from {{ kept('stg_shared__site_populations') }} as listed
    anti join {{ kept('stg_shared__links') }} as links on listed.site in (links.parent, links.child)
    anti join sites on listed.site = sites.site
    group by listed._file

    union all

    select
        runs._file,
        runs._line,
        format(
            'Run {} has no fish: no {} was read at {} between its dates.',
            runs.run_id, runs.species, runs.root_site
        ) as message
    from {{ ref('int_shared__runs') }} as runs
    semi join sites on runs.run_id = sites.run_id and sites.parent is not null
    anti join {{ ref('int_shared__run_tags') }} as fish on runs.run_id = fish.run_id
)

select
    'warning' as severity,
    _file as file,
    _line as line,
    message
from findings
