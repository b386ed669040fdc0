with studies as (
    select * from {{ kept('stg_river__studies') }} as studies
),

sites as (
    select * from {{ kept('stg_river__sites') }} as sites
),

release_sites as (
    select * from {{ kept('stg_river__release_sites') }} as release_sites
),

routes as (
    select * from {{ ref('stg_river__routes') }}
),

layouts (analysis, pattern, wording) as (
    values
    ('cohorts', 'start( dam)* end( below)+', 'start, any dam, end, and at least one below'),
    ('adult_conversion', 'start( dam)? end( stray)*', 'start, at most one dam, end, and any stray'),
    ('dam_passage', 'start( below)', 'start and one below'),
    (
        'life_cycle',
        'juvenile( juvenile)*( adult_dam| tributary)+',
        'at least one juvenile, then at least one adult_dam or tributary'
    )
),

route_roles as (
    select
        study_id,
        population,
        string_agg(role, ' ' order by occasion) as roles
    from routes
    group by study_id, population
),

study_references as (
    select
        study_id,
        _file,
        _line
    from sites
    union all
    select
        study_id,
        _file,
        _line
    from release_sites
    union all
    select
        study_id,
        _file,
        _line
    from {{ kept('stg_river__collections') }} as collections
),

reach_steps as (
    select
        *,
        lag(coalesce(distance_km, 0)) over (partition by study_id order by occasion) as previous_km
    from routes
    where analysis in ('cohorts', 'adult_conversion') and role in ('start', 'dam', 'end')
),

detectors as (
    select
        *,
        unnest(detection_sites) as site_code
    from routes
),

errors as (
    select
        studies._file,
        studies._line,
        format(
            'By position, the river sites of {} have the roles "{}". They must be {}.',
            concat_ws(', population ', studies.study_id, nullif(route_roles.population, 'all')),
            coalesce(route_roles.roles, ''),
            layouts.wording
        ) as message
    from studies
    inner join layouts on studies.analysis = layouts.analysis
    left join route_roles on studies.study_id = route_roles.study_id
    where not regexp_full_match(coalesce(route_roles.roles, ''), layouts.pattern)

    union all

    select
        _file,
        min(_line) as _line,
        format('No river studies file has a study {}. Check its spelling.', study_id) as message
    from study_references
    where study_id not in (select listed.study_id from {{ ref('stg_river__studies') }} as listed)
    group by _file, study_id

    union all

    select
        _file,
        _line,
        format('The life-cycle study {} needs a river release sites file.', study_id) as message
    from studies
    where
        analysis = 'life_cycle'
        and study_id not in (select release_sites.study_id from release_sites)

    union all

    select
        sites._file,
        sites._line,
        format(
            'Study {} has no life-cycle population {}. Check its spelling, or leave it blank.',
            sites.study_id, sites.population
        ) as message
    from sites
    semi join studies on sites.study_id = studies.study_id
    anti join routes on sites._file = routes._file and sites._line = routes._line

    union all

    select
        release_sites._file,
        release_sites._line,
        format('The population {} has no river sites.', release_sites.population) as message
    from release_sites
    semi join
        studies
        on release_sites.study_id = studies.study_id and studies.analysis = 'life_cycle'
    anti join routes
        on release_sites.study_id = routes.study_id and release_sites.population = routes.population

    union all

    select
        max(_file) as _file,
        arg_max(_line, (_file, _line)) as _line,
        format('The population {} is in more than one adult group. Keep one.', population)
            as message
    from release_sites
    group by study_id, population
    having count(distinct adult_group) > 1

    union all

    select
        _file,
        _line,
        format(
            'Site {} needs a distance_km: 0 at the start, and more at each site than at the last.',
            site
        ) as message
    from reach_steps
    where if(role = 'start', distance_km > 0, coalesce(distance_km <= previous_km, true))

    union all

    select
        max(_file) as _file,
        arg_max(_line, (_file, _line)) as _line,
        format('Study {} has more than one site at position {}. Keep one.', study_id, position)
            as message
    from routes
    group by study_id, population, position
    having count(*) > 1

    union all

    select
        max(_file) as _file,
        arg_max(_line, (_file, _line)) as _line,
        format('Study {} lists the site {} twice. Keep one.', study_id, site) as message
    from routes
    group by study_id, population, site, role = 'juvenile'
    having count(*) > 1

    union all

    select
        max(_file) as _file,
        arg_max(_line, (_file, _line)) as _line,
        format('Study {} counts the detector {} at two sites. Keep one.', study_id, site_code)
            as message
    from detectors
    group by study_id, population, site_code, role = 'juvenile'
    having count(distinct site) > 1
)

select distinct
    'error' as severity,
    _file as file,
    _line as line,
    message
from errors
union all
{{ conflicting_rows('stg_river__studies', ['study_id'], 'The river study {}') }}
union all
{{ conflicting_rows('stg_river__conditions', ['dam', 'date'], 'The dam {} on {}') }}
union all
{{ conflicting_rows(
    'stg_river__reservoirs', ['dam', 'flow_at'], 'The pool of {} at the flow of {}'
) }}
union all
{{ conflicting_rows(
    'stg_river__powerhouse_coefficients', ['dam', 'species'], 'The dam {} for {} fish'
) }}
union all
{{ conflicting_rows(
    'stg_river__release_sites', ['study_id', 'release_site'], 'In {}, the site {}'
) }}
union all
{{ conflicting_rows('stg_river__collections', ['study_id', 'date'], 'The collection of {} on {}') }}
