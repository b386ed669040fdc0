select
    indicators.study_id,
    indicators.metric,
    indicators.species,
    indicators.year,
    indicators.place,
    indicators.origin,
    indicators.subgroup,
    {{ estimate_columns('indicators') }},
    indicators.closed_form_se,
    figures.is_preferred and (indicators.is_preferred or figures.is_wished_for) as is_preferred,
    indicators.is_complete,
    figures.estimate_id,
    sex_in(indicators.metric, indicators.subgroup) as sex,
    age_in(indicators.subgroup) as age,
    jacks_in(indicators.subgroup) as jacks
from {{ checked('est_weirs__indicators') }} as indicators
inner join {{ ref('est_core__measured') }} as figures
    on {{ estimate_id('indicators') }} = figures.estimate_id
order by
    indicators.study_id, indicators.metric, indicators.origin, indicators.subgroup,
    indicators.method
