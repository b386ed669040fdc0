-- Large, so it is first written out by the publish.
{{ config(materialized='view') }}

with drawn as not materialized (
    select
        *,
        row(study_id, metric, year, place, origin, subgroup, method) as figure_key
    from {{ checked('est_core__estimates') }}
    where draws is not null
),

-- An estimate given at several interval levels has one set of draws. A window would sort them too.
widest as (
    select
        figure_key,
        max(interval_level) as interval_level
    from drawn
    group by figure_key
)

select
    drawn.study_id,
    drawn.metric,
    drawn.species,
    drawn.year,
    drawn.place,
    drawn.origin,
    drawn.subgroup,
    drawn.method,
    drawn.draws
from drawn
semi join widest
    on
        drawn.figure_key is not distinct from widest.figure_key
        and drawn.interval_level is not distinct from widest.interval_level
