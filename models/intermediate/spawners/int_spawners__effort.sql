{%- set evidence = "nullif(array_to_string([doubt.seen for doubt in %s if doubt.caveat not in ('remark', 'odd_day')], ' '), '')" %}
select
    study_id,
    place,
    'live counts' as subgroup,
    'reaches' as unit,
    n_reaches as n_watched,
    n_reaches_due as n_due,
    share_watched,
    {{ evidence | format('area_caveats') }} as evidence
from {{ ref('int_spawners__live_effort') }}
union all
select
    study_id,
    place,
    'carcass tagging' as subgroup,
    'surveys' as unit,
    n_surveys as n_watched,
    n_surveys_due as n_due,
    share_watched,
    {{ evidence | format('caveats') }} as evidence
from {{ ref('int_spawners__carcass_effort') }}
