select
    study_id,
    place,
    'trapping' as subgroup,
    'days' as unit,
    n_days_watched as n_watched,
    n_days as n_due,
    share_watched,
    evidence
from {{ ref('int_weirs__trap_seasons') }}
where n_days is not null
union all
select
    study_id,
    place,
    concat_ws(' ', 'redds', nullif(subgroup, 'all')) as subgroup,
    'transects' as unit,
    n_watched,
    n_due,
    share_watched,
    evidence
from {{ ref('int_weirs__redd_totals') }}
where n_due is not null
