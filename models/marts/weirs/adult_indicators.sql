with chosen as (
    select
        own.* exclude (draws) replace ( -- noqa: RF02
            figures.caveats as caveats, -- noqa: AL09
            figures.is_preferred and (own.is_preferred or figures.is_wished_for) as is_preferred
        ),
        figures.estimate_id
    from {{ checked('est_weirs__indicators') }} as own
    inner join {{ ref('est_core__measured') }} as figures
        on {{ estimate_id('own') }} = figures.estimate_id
)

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
    indicators.is_preferred,
    indicators.is_complete,
    indicators.estimate_id,
    sex_in(indicators.metric, indicators.subgroup) as sex,
    age_in(indicators.subgroup) as age,
    jacks_in(indicators.subgroup) as jacks
from {{ judged('chosen') }} as indicators
order by
    indicators.study_id, indicators.metric, indicators.origin, indicators.subgroup,
    indicators.method
