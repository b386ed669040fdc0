with problems as (
    select * from {{ checked('raw_problems') }}
    union all
    select * from {{ checked('stg_core__problems') }}
    union all
    {{ union_of('findings', 'severity, file::varchar as file, line::bigint as line, message') }}
)

select
    severity,
    file,
    line,
    message
from problems
order by file, line, message
