{%- set study = 'studies.study_id' %}
with reaches as (
    select
        study_id,
        min(site) filter (role = 'start') as start_site,
        min(site) filter (role = 'end') as end_site,
        min(occasion) filter (role = 'end') as end_occasion,
        min(distance_km) filter (role = 'end') as reach_km,
        max(occasion) + 1 as n_occasions
    from {{ ref('stg_river__routes') }}
    group by study_id
)

select
    studies.* exclude (_file, _line, conditions_dam),  -- noqa: RF02
    reaches.* exclude (study_id),  -- noqa: RF02
    nullif(concat_ws(' to ', reaches.start_site, reaches.end_site), '') as place,
    coalesce(studies.conditions_dam, reaches.end_site) as conditions_dam,
    {{ setting('first_parr_month', study, 'integer') }} as first_parr_month,
    {{ setting('adult_rate_distribution', study, 'varchar') }} as rate_distribution,
    {{ setting('adult_min_ocean_age', study, 'integer') }} as min_ocean_age,
    {{ setting('adult_max_travel_days', study) }} as max_travel_days,
    {{ setting('adult_conversion_threshold', study) }} as conversion_threshold,
    {{ setting('detection_max_smooths', study, 'integer') }} as max_smooths,
    {{ setting('life_cycle_smolt_age', study, 'integer') }} as smolt_age,
    {{ setting('life_cycle_oldest_ocean_age', study, 'integer') }} as oldest_ocean_age,
    {{ setting('life_cycle_shed_tags', study, 'varchar') }} = 'drop' as drops_shed_tags,
    {{ setting('life_cycle_models', study, 'varchar') }} as life_cycle_models
from {{ kept('stg_river__studies') }} as studies
inner join reaches on studies.study_id = reaches.study_id
