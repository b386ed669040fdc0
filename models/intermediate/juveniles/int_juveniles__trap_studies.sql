with studies as (
    select
        study_id,
        species,
        year,
        year_basis,
        place,
        origin,
        min_recaptures,
        list(distinct life_stage order by life_stage) as stages_fished
    from {{ ref('int_juveniles__strata') }}
    group by all
)

select
    * exclude (stages_fished),
    -- Strata are the user's own summary of a whole season, so only daily records are judged.
    (
        select string_agg(distinct stages.life_stage, ', ' order by stages.life_stage)
        from {{ ref('stg_juveniles__stage_rules') }} as stages
        where
            studies.origin = 'wild'
            and stages.species = studies.species
            and stages.counted_with is null
            and not list_contains(studies.stages_fished, stages.life_stage)
    ) as stages_not_fished
from studies
