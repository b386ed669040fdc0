select
    runs.run_id,
    links.parent,
    links.child,
    bool_or(links.is_downstream) as is_downstream,
    min(links.parent_rkm) as parent_rkm,
    min(links.child_rkm) as child_rkm,
    min(links._file) as _file,
    arg_min(links._line, (links._file, links._line)) as _line
from {{ kept('stg_shared__runs') }} as runs
inner join {{ kept('stg_shared__links') }} as links
    on
        runs.network is not distinct from links.network
        and runs.year between coalesce(links.first_year, 0) and coalesce(links.last_year, 9999)
group by runs.run_id, links.parent, links.child
