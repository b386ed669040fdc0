with routes as (
    select * from {{ ref('stg_river__routes') }}
),

sightings as (
    select distinct
        sightings.study_id,
        sightings.occasion,
        fish.population
    from {{ ref('int_river__sightings') }} as sightings
    inner join {{ ref('int_river__fish') }} as fish
        on sightings.study_id = fish.study_id and sightings.tag_code = fish.tag_code
),

used as (
    select study_id from {{ ref('int_river__cohorts') }}
    union
    select study_id from {{ ref('int_river__adults') }}
    union
    select study_id from {{ ref('int_river__downstream_sightings') }}
    union
    select study_id from {{ ref('int_river__life_cycle_m_arrays') }}
),

needed as (
    select
        routes._file,
        routes._line,
        routes.study_id,
        if(routes.analysis = 'adult_conversion', studies.conditions_dam, routes.site) as dam
    from routes
    inner join {{ ref('int_river__studies') }} as studies on routes.study_id = studies.study_id
    where
        (routes.analysis = 'cohorts' and routes.role in ('dam', 'end'))
        or (routes.analysis = 'dam_passage' and routes.role = 'start')
        or (routes.analysis = 'adult_conversion' and routes.role = 'end')
),

findings as (
    select
        studies._file,
        studies._line,
        format(
            'No tagged fish fits study {}. Check its species, origin, runs, dates and sites.',
            studies.study_id
        ) as message
    from {{ kept('stg_river__studies') }} as studies
    anti join used on studies.study_id = used.study_id

    union all

    select
        studies._file,
        studies._line,
        format(
            'Study {} takes fish from anywhere, so those released below {} count as {}. '
            || 'List the sites above it in a river release sites file.',
            studies.study_id,
            routes.site,
            if(routes.role = 'end', 'deaths', 'missed')
        ) as message
    from {{ kept('stg_river__studies') }} as studies
    inner join routes on studies.study_id = routes.study_id
    anti join {{ kept('stg_river__release_sites') }} as release_sites
        on studies.study_id = release_sites.study_id
    where
        (routes.analysis = 'adult_conversion' and routes.role = 'end')
        or (routes.analysis = 'dam_passage' and routes.role = 'start')

    union all

    select
        routes._file,
        routes._line,
        format(
            'No fish of study {} was seen at {}. Check its detection sites.',
            routes.study_id,
            routes.site
        )
            as message
    from routes
    semi join used on routes.study_id = used.study_id
    anti join sightings
        on
            routes.study_id = sightings.study_id
            and routes.population = sightings.population
            and routes.occasion = sightings.occasion
    -- A dam may have no detectors, and it may be that no fish strayed.
    where routes.role not in ('dam', 'stray')

    union all

    select
        min(needed._file) as _file,
        arg_min(needed._line, (needed._file, needed._line)) as _line,
        format(
            'No river conditions file has the dam {}, which study {} needs.',
            few_names(list(distinct needed.dam order by needed.dam)),
            needed.study_id
        ) as message
    from needed
    anti join {{ ref('int_river__conditions') }} as conditions on needed.dam = conditions.dam
    group by needed.study_id

    union all

    select
        studies._file,
        studies._line,
        format(
            'In study {}, {}: {}',
            studies.study_id,
            few_names(list(distinct doubts.year::varchar order by doubts.year::varchar)),
            arg_max(doubts.seen, (doubts.share, doubts.seen))
        ) as message
    from {{ ref('int_river__doubts') }} as doubts
    inner join {{ kept('stg_river__studies') }} as studies on doubts.study_id = studies.study_id
    where doubts.caveat in ('odd_day', 'detected_only', 'site_silent')
    group by studies._file, studies._line, studies.study_id, doubts.caveat
)

select distinct
    'warning' as severity,
    _file as file,
    _line as line,
    message
from findings
