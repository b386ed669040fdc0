with lines as (
    select
        * replace (coalesce(dam, {{ setting('trap_dam', type='varchar') }}) as dam),
        sum(open_share) over (partition by _file, dam, date) as open_share_in_file
    from {{ raw_rows('dart_trap_rates') }}
)

select
    names.dam,
    lines.date as logged_on,
    lines.open_share,
    lines._file,
    lines._line,
    coalesce(lines._fault, case
        when names.dam is null then {{ unknown_dam('lines.dam') }}
        when lines.open_share not between 0 and 1 then 'The rate must lie between 0 and 1.'
    end) as _fault,
    case
        when lines._fault is not null then null
        -- Each species' file repeats the log, and an export made during a day has only part of it.
        when
            dense_rank() over (
                partition by names.dam, lines.date
                order by lines.open_share_in_file desc nulls last, lines._file asc
            ) > 1
            then 'Another file logs this day.'
        when
            row_number() over (
                partition by lines._file, names.dam, lines.date, lines.set_rate, lines.open_share
                order by lines._line
            ) > 1
            then 'Exact repeat.'
    end as _ignored
from lines
left join {{ ref('stg_dam__dam_names') }} as names on dam_key(lines.dam) = names.name_key
