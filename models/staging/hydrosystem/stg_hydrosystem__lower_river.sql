select
    * replace (
        coalesce(_fault, case
            when species is null then 'The species must be known.'
            when return_year not between 1900 and 2200
                then format('The year {} cannot be right.', return_year)
            when lower_river_survival <= 0 or lower_river_survival > 1
                then 'A survival must be above 0 and at most 1.'
        end) as _fault
    ),
    null::varchar as _ignored
from {{ raw_rows('lower_river_survivals', with_run_timing=true) }}
