select
    figures.study_id,
    figures.metric,
    figures.species,
    figures.year,
    figures.place,
    figures.origin,
    figures.subgroup,
    {{ estimate_columns('figures') }},
    figures.estimate_id,
    figures.place_id,
    figures.level,
    figures.is_preferred,
    figures.preferred_because,
    figures.subject,
    coalesce(
        run_timing_of(figures.stock),
        nullif(populations.run_timing, 'unspecified'),
        studies.run_timing,
        streams.run_timing,
        'unspecified'
    ) as run_timing,
    sex_in(figures.metric, figures.subgroup) as sex,
    age_in(figures.subgroup) as age,
    ocean_age_in(figures.subgroup) as ocean_age,
    figures.jacks
from {{ checked('est_core__identified') }} as figures
left join {{ ref('est_populations__populations') }} as populations
    on figures.place_id = populations.place_id
left join {{ ref('est_core__study_timings') }} as studies on figures.study_id = studies.study_id
left join {{ ref('stg_core__run_timings') }} as streams
    on figures.stock = streams.stock and figures.place_id = streams.place_id
order by
    figures.study_id, figures.metric, figures.year, figures.place, figures.origin, figures.subgroup,
    figures.method, figures.interval_level
