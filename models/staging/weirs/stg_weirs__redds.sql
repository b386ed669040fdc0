with cdms_lines as (
    {{ with_is_repeat(raw_rows('cdms_redds', with_run_timing=true), is_a_fish='true') }}
),

plain_lines as (
    {{ with_is_repeat(raw_rows('redds', with_run_timing=true), is_a_fish='redd_id is null') }}
),

-- A species that is given as unknown is not blank.
blank_species as (
    select * from {{ typed_rows('redds') }}
    where species is null
),

-- NewRedds belongs to the survey, and is repeated on each of its waypoints.
cdms as (
    select
        coalesce(species, target_species) as species,
        run_timing,
        stream as place,
        tributary_to,
        population_id,
        cdms_transect(location_label) as transect,
        survey_date,
        concat_ws('/', survey_date, pass, activity_id, start_survey, end_survey) as survey,
        case when new_redds >= 0 then new_redds end as new_redds,
        wpt_name as redd_id,
        case
            when coalesce(wpt_name, latitude::varchar) is null or count < 0 then 0
            when not regexp_full_match(keyword(wpt_type), '(new_)?redds?') then 0
            when redd_species != coalesce(species, target_species) then 0
            else coalesce(count, 1)
        end as redds,
        latitude,
        longitude,
        is_repeat,
        _file,
        _line,
        _fault
    from cdms_lines
),

plain as (
    select
        species,
        run_timing,
        year,
        place,
        transect,
        known_side(weir_side) as weir_side,
        survey_date,
        redd_id,
        coalesce(count, 1) as redds,
        latitude,
        longitude,
        is_repeat,
        _file,
        _line,
        coalesce(_fault, case
            when redd_id is null and count is null
                then 'The row needs a redd_id, or a count (0 for a survey that found none).'
            when place is null and count(place) over (partition by _file) > 0
                then 'The place is blank.'
            when
                (_file, _line) in (select (blank._file, blank._line) from blank_species as blank)
                and count(species) over (partition by _file) > 0
                then 'The species is blank.'
            when weir_side is not null and known_side(weir_side) is null
                then format('The weir side "{}" is not above or below.', weir_side)
        end) as _fault
    from plain_lines
),

redds as (
    select * from cdms
    union all by name
    select * from plain
)

select
    * exclude (is_repeat) replace (
        coalesce(species, 'Unknown') as species,
        coalesce(
            try_cast(year as integer), {{ spawn_year('species', 'survey_date', is_spawning=true) }}
        ) as year,
        coalesce(_fault, case
            when redds not between 0 and 1000000 or new_redds > 1000000
                then 'The count of redds cannot be right.'
            when abs(year - year(survey_date)) > 1
                then format('The year {} does not fit the date {}.', year, survey_date)
        end) as _fault
    ),
    case
        when is_repeat then 'Repeats an earlier row.'
        when _fault is null and survey is not null and new_redds is null and redds = 0
            then 'The survey has no count of new redds.'
    end as _ignored
from redds
