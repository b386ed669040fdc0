with findings as (
    select
        format(
            'At {}, in {}: {} Check for an extra digit.',
            place, few_names(list(study_id order by n_odd desc, study_id asc)),
            arg_max(odd_seen, (n_odd, study_id))
        ) as message
    from {{ ref('int_juveniles__effort') }}
    where subgroup = 'all' and n_odd > 0
    group by place

    union all

    select
        format(
            'At {}, {} recaptures follow no trial in the 30 days before them, the first on {}, and '
            || 'are not used. Check that the releases are recorded.',
            place, sum(recaptured_of_no_trial), min(day)
        ) as message
    from {{ ref('int_juveniles__fish') }}
    where recaptured_of_no_trial > 0 and origin = 'wild'
    group by place

    union all

    select
        format(
            'At {}, {} trials have blank recaptures, the first on {}, and are left out. Write 0 '
            || 'where none came back.',
            place, count(*), min(day)
        ) as message
    from {{ ref('int_juveniles__fish') }}
    where marked_in_doubt > 0
    group by place
)

select
    'warning' as severity,
    null as file,
    null as line,
    message
from findings
