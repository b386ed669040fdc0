with staged as (
    {{ union_of('staging', '_file, _line, _fault, _ignored') }}
),

staged_counts as (
    select
        _file as file,
        count(*) filter (_fault is null and _ignored is null) as rows_kept,
        count(*) filter (_fault is not null or _ignored is not null) as rows_set_aside,
        count(*) filter (_fault is not null and _ignored is null) as rows_bad
    from staged
    group by _file
)

select
    files.file,
    files.kind,
    files.is_records,
    files.rows_read,
    coalesce(staged_counts.rows_kept, 0) as rows_kept,
    coalesce(staged_counts.rows_set_aside, 0) as rows_set_aside,
    coalesce(staged_counts.rows_bad, 0) as rows_bad,
    files.sha256,
    nullif(array_to_string(files.remarks, ' '), '') as remarks
from {{ ref('raw_files') }} as files
left join staged_counts on files.file = staged_counts.file
