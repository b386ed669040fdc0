select
    * replace (
        coalesce(min(place) over (partition by keyword(place)), 'all') as place,
        coalesce(_fault, case
            when year not between 1900 and 2200 then 'The year needs four digits.'
            when
                least(redd_estimate, aerial_estimate, hypergeometric_estimate, binomial_estimate)
                < 0
                then 'An estimate of spawners cannot be negative.'
            when share_surveyed not between 0 and 1
                then 'The share surveyed must be from 0 to 1, such as 0.8.'
            when least(survey_count, survey_flow, survey_visibility) < 0
                then 'A count of surveys, a flow or a visibility cannot be negative.'
        end) as _fault
    ),
    case
        when
            _fault is null and row_number() over (
                partition by
                    species, keyword(place), year, redd_estimate, aerial_estimate,
                    hypergeometric_estimate, binomial_estimate,
                    survey_count, share_surveyed, survey_flow, survey_visibility, _fault
                order by _file, _line
            ) > 1
            then 'An exact repeat of another row.'
    end as _ignored
from {{ raw_rows('redd_estimates') }}
