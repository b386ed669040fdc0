-- Large, so it is first written out by the publish.
{{ config(materialized='view') }}

with drawn as (
    select
        {{ estimate_id('figures') }} as estimate_id,
        figures.interval_level,
        figures.draws
    from {{ checked('est_core__estimates') }} as figures
    where figures.draws is not null

    union all by name

    select
        *,
        true as is_assumed
    from {{ ref('fit_assumed_draws') }}
)

select
    figures.study_id,
    figures.metric,
    figures.species,
    figures.year,
    figures.place,
    figures.origin,
    figures.subgroup,
    figures.method,
    drawn.draws,
    figures.estimate_id,
    figures.place_id,
    figures.level,
    figures.is_preferred
from drawn
inner join {{ ref('est_core__identified') }} as figures on drawn.estimate_id = figures.estimate_id
-- An estimate given at several interval levels has one set of draws.
where drawn.is_assumed or drawn.interval_level is not distinct from figures.interval_level
