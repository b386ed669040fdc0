-- noqa: disable=RF03
select
    study_id,
    place,
    'live counts' as subgroup,
    'reaches' as unit,
    n_reaches as n_watched,
    n_reaches_due as n_due,
    share_watched,
    {{ gaps_seen('area_caveats') }} as evidence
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
    {{ gaps_seen('caveats') }} as evidence
from {{ ref('int_spawners__carcass_effort') }}
