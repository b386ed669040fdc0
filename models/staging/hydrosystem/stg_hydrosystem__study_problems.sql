with studies as (
    select * from {{ kept('stg_hydrosystem__study_groups') }} as studies
),

assignments as (
    select * from {{ kept('stg_hydrosystem__assignments') }} as assignments
),

strata as (
    select * from {{ kept('stg_hydrosystem__strata') }} as strata
),

given_sites as (
    select * from {{ kept('stg_hydrosystem__dam_sites') }} as given_sites
),

monitors as (
    select * from {{ kept('stg_hydrosystem__monitor_fates') }} as monitors
),

places as (
    select
        place,
        role,
        avg(river_km) as river_km
    from {{ ref('stg_hydrosystem__sites') }}
    group by place, role
),

named_places as (
    select
        _file,
        _line,
        survival_form,
        'smolt' as role,
        unnest(dams) as place,
        generate_subscripts(dams, 1) as position
    from studies
    union all
    select
        _file,
        _line,
        survival_form,
        'adult' as role,
        unnest(adult_sites) as place,
        generate_subscripts(adult_sites, 1) as position
    from studies
),

located as (
    select
        named_places.*,
        places.river_km,
        places.place is not null as is_known,
        lag(places.river_km) over (
            partition by named_places._file, named_places._line, named_places.role
            order by named_places.position
        ) as km_of_dam_before
    from named_places
    left join places on named_places.place = places.place and named_places.role = places.role
),

errors as (
    select
        _file,
        _line,
        case
            when not is_known
                then format('No {} site has the place {}. Add it to a dam sites file.', role, place)
            when role = 'smolt' and survival_form = 'per_mile' and river_km is null
                then format('Survival per mile needs the river_km of {} in dam sites.', place)
            when role = 'smolt' and river_km >= km_of_dam_before
                then format('{} is not below the dam before it. List dams going downstream.', place)
        end as message
    from located

    union all

    select
        _file,
        _line,
        'Give the release sites, or name this group beside its tags in a tag assignments file.'
            as message
    from studies
    where
        len(release_sites) = 0
        and not exists (
            select 1 from assignments
            where assignments.group_id = studies.group_id
        )

    union all

    select
        _file,
        _line,
        format('No study groups file has the group and year {}.', study_id) as message
    from strata
    where study_id not in (select studies.study_id from studies)

    union all

    select
        min(_file) as _file,
        arg_min(_line, (_file, _line)) as _line,
        format('No study groups file has the group {}. Check its spelling.', group_id) as message
    from assignments
    where group_id is not null and group_id not in (select studies.group_id from studies)
    group by group_id

    union all

    select
        min(_file) as _file,
        arg_min(_line, (_file, _line)) as _line,
        format('No study groups file has the group {}. Check its spelling.', group_id) as message
    from {{ kept('stg_hydrosystem__lower_river') }} as survivals
    where group_id is not null and group_id not in (select studies.group_id from studies)
    group by group_id

    union all

    select
        later._file,
        later._line,
        format('This gives another fate than line {} for the same monitor and days.', earlier._line)
            as message
    from monitors as later
    inner join monitors as earlier
        on
            later.site_code = earlier.site_code
            and monitor_key(later.antenna_group)
            is not distinct from monitor_key(earlier.antenna_group)
            and (later._file, later._line) > (earlier._file, earlier._line)
            and later.fate != earlier.fate
    where
        (coalesce(later.start_date, later.end_date) is null)
        = (coalesce(earlier.start_date, earlier.end_date) is null)
        and coalesce(later.start_date <= earlier.end_date, true)
        and coalesce(earlier.start_date <= later.end_date, true)
)

select
    'error' as severity,
    _file as file,
    _line as line,
    message
from errors
where message is not null

union all
{{ conflicts(
    'studies', 'study_id', "format('The group and year {} are defined twice. Keep one.', study_id)"
) }}
union all
{{ conflicts(
    'studies', 'group_id',
    "format('The years of group {} differ in species or origin. Rename some.', group_id)",
    'count(distinct (species, origin)) > 1'
) }}
union all
{{ conflicts(
    'strata', 'study_id, stratum',
    "format('The stratum {} of {} has two sizes. Keep one.', stratum, study_id)"
) }}
union all
{{ conflicts(
    'assignments', 'tag_code',
    "format('Tag {} has different assignments or strata. Keep one.', tag_code)",
    'min(assignment) != max(assignment) or min(stratum) != max(stratum)'
) }}
union all
{{ conflicts(
    'given_sites', 'site_code', "format('The site {} is described in two ways. Keep one.', site_code)",
    'count(distinct (place, role, river_km)) > 1'
) }}
union all
{{ conflicts(
    kept('stg_hydrosystem__lower_river'), 'group_id, species, adult_site, return_year',
    "format('{} at {} has two survivals in {}. Keep one, or name their groups.', species, adult_site, return_year)"
) }}
union all
{{ conflicts(
    kept('stg_hydrosystem__transport_counts'), 'dam, date, species, run_timing, origin',
    "format('{} has two counts of {} on {}. Keep one, or add them up.', dam, species, date)"
) }}
