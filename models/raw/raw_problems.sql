with files as (
    select * from {{ ref('raw_files') }}
)

select
    'error' as severity,
    file,
    null::bigint as line,
    error as message
from files
where error is not null

union all

select
    'error' as severity,
    null as file,
    null as line,
    error as message
from {{ ref('raw_history') }}
where error is not null

union all

select
    'warning' as severity,
    file,
    null as line,
    unnest(warnings) as message
from files

union all

select
    'warning' as severity,
    null as file,
    null as line,
    'The basin holds no files, so every table is empty.' as message
where not exists (select 1 from files)
