select
    * replace (
        coalesce(_fault, case
            when detection <= 0 or detection > 1 then 'The detection must be above 0 and at most 1.'
            when
                detection_se < 0
                or detection_se > 0 and detection_se ** 2 >= detection * (1 - detection)
                then 'No beta distribution has that detection and standard error.'
        end) as _fault
    ),
    null::varchar as _ignored
from {{ raw_rows('detection_priors') }}
