with claimed as (
    select
        null::varchar as study_id,
        null::varchar as file,
        null::varchar as outcome,
        0::bigint as n_rows,
        0::bigint as n_shared_rows
    where false
    {% for name in of_all_subjects('ledger') %}
        union all by name
        select * from {{ ref(name) }}
    {% endfor %}
)

select
    study_id,
    file,
    outcome,
    sum(n_rows)::bigint as n_rows,
    sum(n_shared_rows)::bigint as n_shared_rows
from claimed
group by study_id, file, outcome

union all

-- Settings, networks and other tables hold no fish.
select
    null as study_id,
    files.file,
    'describes the basin' as outcome,
    files.rows_kept as n_rows,
    0 as n_shared_rows
from {{ checked('stg_core__row_counts') }} as files
anti join claimed on files.file = claimed.file
where not files.is_records and files.rows_kept > 0
