with counts as (
    select
        *,
        rows_bad > rows_read * {{ setting('max_bad_row_share') }} as is_over_share
    from {{ ref('stg_core__row_counts') }}
),

bad_rows as (
    select * from {{ ref('stg_core__rows_set_aside') }}
    where is_bad
),

first_bad_rows as (
    select
        file,
        min(line) as line,
        arg_min(reason, line) as reason
    from bad_rows
    group by file
)

{{ union_of('problems', 'severity, file::varchar as file, line::bigint as line, message') }}

union all

select
    'error' as severity,
    bad_rows.file,
    bad_rows.line,
    bad_rows.reason || ' Correct or remove the row.' as message
from bad_rows
inner join counts on bad_rows.file = counts.file
where not counts.is_records

union all

select
    if(counts.is_over_share, 'error', 'warning') as severity,
    counts.file,
    first_bad_rows.line,
    format(
        '{} In all, {} of the file''s {} rows cannot be read or cannot be true{}',
        first_bad_rows.reason,
        counts.rows_bad,
        counts.rows_read,
        if(
            counts.is_over_share,
            ', more than the setting max_bad_row_share allows. Correct them or export it again.',
            ', and are set aside.'
        )
    ) as message
from counts
inner join first_bad_rows on counts.file = first_bad_rows.file
where counts.is_records
