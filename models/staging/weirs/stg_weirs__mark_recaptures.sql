with studies as (
    select
        * replace (
            try_cast(year as integer) as year,
            coalesce(stratum, 'all') as stratum,
            coalesce(with_replacement, false) as with_replacement,
            coalesce(_fault, case
                when year not between 1900 and 2200
                    then format('The year {} cannot be right.', year)
                when least(marked, captured, recaptured) < 0 then 'A count cannot be negative.'
                when greatest(marked, captured) > 100000000 then 'A count is too large to be right.'
                when recaptured > captured
                    then format('{} recaptures cannot come from {} captures.', recaptured, captured)
                when recaptured > 0 and marked = 0 then 'There are recaptures but no marks.'
                when recaptured > marked and with_replacement is not true
                    then format(
                        'There are more recaptures ({}) than marks ({}). If a fish could be '
                        || 'counted twice, set with_replacement to true.', recaptured, marked
                    )
            end) as _fault
        )
    from {{ raw_rows('mark_recaptures') }}
)

select
    *,
    {{ ignored_if_repeated(
        'study_id, species, year, place, stratum, marked, captured, recaptured, with_replacement'
    ) }}
from studies
