with timed_places as (
    {%- for rows in ['populations', 'totals'] %}
        select
            place_id,
            run_timing
        from {{ ref('est_populations__' ~ rows) }}
        where run_timing != 'unspecified'
        {{ 'union' if loop.first }}
    {%- endfor %}
)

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
        timed_places.run_timing,
        studies.run_timing,
        streams.run_timing,
        'unspecified'
    ) as run_timing,
    sex_in(figures.metric, figures.subgroup) as sex,
    age_in(figures.subgroup) as age,
    ocean_age_in(figures.subgroup) as ocean_age,
    figures.jacks
from {{ judged(ref('est_core__identified'), 'left(estimates.estimate_id, 16)') }} as figures
left join timed_places on figures.place_id = timed_places.place_id
left join {{ ref('est_core__study_timings') }} as studies on figures.study_id = studies.study_id
left join {{ ref('stg_core__run_timings') }} as streams
    on figures.stock = streams.stock and figures.place_id = streams.place_id
order by
    figures.study_id, figures.metric, figures.year, figures.place, figures.origin, figures.subgroup,
    figures.method, figures.interval_level
