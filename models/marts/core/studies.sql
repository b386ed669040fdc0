with grouped as (
    select
        study_id,
        -- A run's dam and tags share its id, as do a stream's weir and trap.
        first(
            subject order by list_position(['tags', 'dam', 'weirs'], subject), subject
        ) as subject,
        list(distinct subject order by subject) as subjects,
        {%- for column, value in {
            'species': 'species_of(species)', 'run_timing': 'run_timing', 'year': 'year',
            'place_id': 'place_id'
        }.items() %}
            if(count(distinct {{ value }}) = 1, min({{ value }}), null) as {{ column }},
        {%- endfor %}
        min(place) as place
    from {{ checked('estimates') }}
    -- The exchange's figures keep the ids of the studies that they are made from.
    where subject != 'exchange'
    group by study_id
),

sources as (
    select distinct
        study_id,
        source
    from {{ ref('est_populations__outside') }}
)

select
    grouped.study_id,
    grouped.subject,
    grouped.species,
    coalesce(timings.run_timing, grouped.run_timing, 'unspecified') as run_timing,
    grouped.year,
    coalesce(runs.root_site, if(grouped.place_id is null, null, grouped.place)) as place,
    coalesce(place_id_of('site', null, runs.root_site), grouped.place_id) as place_id,
    array_to_string(grouped.subjects, ', ') as subjects,
    sources.source
from grouped
left join {{ kept('stg_shared__runs') }} as runs on grouped.study_id = runs.run_id
left join {{ ref('est_core__study_timings') }} as timings on grouped.study_id = timings.study_id
left join sources on grouped.study_id = sources.study_id
order by grouped.study_id
