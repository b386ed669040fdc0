with typed as (
    {{ survey_rows('survey_calibrations') }}
),

calibrations as (
    select
        * replace (
            keyword(factor) as factor,
            coalesce(_fault, case
                when
                    keyword(factor)
                    not in ('residence_time', 'females_per_redd', 'peak_count_expansion')
                    then
                        'The factor must be residence_time, females_per_redd or '
                        || 'peak_count_expansion.'
                when mean <= 0 or sd < 0 then 'The mean must be above 0, and the sd not negative.'
                when keyword(factor) = 'peak_count_expansion' and mean <= 1
                    then 'A peak count expansion must be above 1.'
            end) as _fault
        )
    from typed
)

{{ without_repeats('calibrations') }}
