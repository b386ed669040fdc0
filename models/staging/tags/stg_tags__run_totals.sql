select
    * replace (
        coalesce(known_origin(origin), keyword(origin)) as origin,
        coalesce(total_se, 0) as total_se,
        coalesce(_fault, case
            when known_origin(origin) is null and keyword(origin) != 'all'
                then format('The origin "{}" is not wild, hatchery or all.', origin)
            when total < 0 or total_se < 0 then 'A total and its standard error cannot be negative.'
            when total = 0 and total_se > 0 then 'A total of no fish cannot have a standard error.'
        end) as _fault
    ),
    null::varchar as _ignored
from {{ raw_rows('run_totals') }}
