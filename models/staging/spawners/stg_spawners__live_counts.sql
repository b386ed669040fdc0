with typed as (
    {{ survey_rows('live_counts') }}
),

counts as (
    select
        * replace (
            coalesce(keyword(reach), 'all') as reach,
            coalesce(_fault, case
                when least(live, holders, dead) < 0 then 'A count is negative.'
                when year(survey_date) not between year - 1 and year + 1
                    then format('A survey on {} cannot belong to {}.', survey_date, year)
            end) as _fault
        )
    from typed
),

judged as (
    {{ without_repeats('counts') }}
)

select
    * replace (
        coalesce(_ignored, case
            when _fault is null and coalesce(live, dead) is null then 'No count was made.'
        end) as _ignored
    )
from judged
