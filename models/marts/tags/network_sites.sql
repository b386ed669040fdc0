select
    run_id,
    site,
    parent,
    len(path) - 1 as depth,
    population,
    major_group
from {{ checked('int_shared__run_sites') }}
order by run_id, path
