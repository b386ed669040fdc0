with recursive sites as (
    select distinct
        run_id,
        root_site as site,
        null::varchar as parent,
        [root_site] as path,
        false as is_cycle,
        _file,
        _line
    from {{ kept('stg_shared__runs') }} as runs

    union all

    select
        sites.run_id,
        links.child as site,
        links.parent,
        list_append(sites.path, links.child) as path,
        list_contains(sites.path, links.child) as is_cycle,
        links._file,
        links._line
    from sites
    inner join {{ ref('stg_shared__run_links') }} as links
        on sites.run_id = links.run_id and sites.site = links.parent
    where not sites.is_cycle and len(sites.path) <= 200
    -- Links that meet again would otherwise double the ways at every step.
    qualify
        row_number() over (partition by sites.run_id, links.parent, links.child order by sites.path)
        = 1
)

select * from sites
