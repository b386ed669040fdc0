select
    * replace (
        coalesce(min(place) over (partition by keyword(place)), 'all') as place,
        coalesce(_fault, case
            when year not between 1900 and 2200 then 'The year needs four digits.'
            when least(redd_estimate, hypergeometric_estimate, binomial_estimate) < 0
                then 'An estimate of spawners cannot be negative.'
        end) as _fault
    ),
    case
        when
            _fault is null and row_number() over (
                partition by
                    species, keyword(place), year, redd_estimate,
                    hypergeometric_estimate, binomial_estimate, _fault
                order by _file, _line
            ) > 1
            then 'An exact repeat of another row.'
    end as _ignored
from {{ raw_rows('redd_estimates') }}
