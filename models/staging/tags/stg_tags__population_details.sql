select
    * replace (
        upper(run_type[1]) as run_type,
        coalesce(_fault, case
            when coverage <= 0 or coverage > 1
                then 'The coverage must be a share above 0 and at most 1, such as 0.65.'
            when keyword(run_type) not in ('a', 'b', 'a_run', 'b_run')
                then format('The run type "{}" is not A or B.', run_type)
        end) as _fault
    ),
    null::varchar as _ignored
from {{ raw_rows('population_details', with_run_timing=true) }}
