-- The macros qualify their columns, and the rest need not.
-- noqa: disable=RF03
{% set content %}
    event_site, event_date, minute(event_at), record_number, event_type, tag_code,
    species_run_rear_type, length_and_weight, count_as_typed, flags, comments, tallied_in
{% endset %}

with events as (
    select
        * replace (
            -- A tally need not name its event site.
            coalesce(event_site, release_site) as event_site,
            regexp_replace(upper(session_name), '(-L_\d+)?\.(XML|JSON)$', '') as session_name
        ),
        try_strptime(split_part(trap_end, ' ', 1), ['%m/%d/%Y', '%Y-%m-%d'])::date as trap_ended_on
    from {{ raw_rows('p4_events') }}
),

typed as (
    select
        event_site,
        release_site,
        -- Exports in UTC date an afternoon's check the next day.
        if(abs(trap_ended_on - events.event_date) <= 1, trap_ended_on, events.event_date)
            as event_date,
        event_at,
        session_name,
        -- PTAGIS numbers the loads of a session that was corrected.
        try_cast(regexp_extract(_file, '-L_(\d+)\.', 1) as integer) as load_number,
        coalesce(session_modified is not null or load_number is not null, false) as has_version,
        (session_modified, coalesce(load_number, 1)) as version,
        -- Where one export of a day has no record numbers, copies must be told without them.
        case
            when
                bool_and(sequence_number is not null)
                    over (partition by event_site, events.event_date)
                then sequence_number
        end as record_number,
        -- Two checks of one day may tally alike, and only their sessions tell them apart.
        case
            when
                not coalesce(is_tag_code(pit_tag), false)
                and bool_and(session_name is not null)
                    over (partition by event_site, events.event_date)
                then session_name
        end as tallied_in,
        keyword(event_type) as event_type,
        case when is_tag_code(pit_tag) then pit_tag end as tag_code,
        species_run_rear_type,
        life_stage in ('adult', 'jack', 'kelt') as is_adult,
        comment_codes(capture_method) as capture_methods,
        nullif(length, 0) as fork_length_mm,
        nullif(weight, 0) as weight_g,
        [length, weight] as length_and_weight,
        brood_year,
        comment_codes(conditional_comments) as flags,
        comment_codes(text_comments) as comments,
        {{ p4_field('p4_count_field', 'pdv', 'fish_count') }} as count_as_typed,
        {{ p4_field('p4_hours_field', 'spdv', 'hours_fished') }} as hours_as_typed,
        comment_codes({{ p4_field('p4_condition_field', 'spdv', 'trap_condition') }})
            as conditions,
        _file,
        _line,
        _fault
    from events
),

interpreted as (
    select
        *,
        {{ p4_place() }} as named_place,
        try_cast(regexp_extract(coalesce(count_as_typed, '1'), '^(\d+)([.,]0)?$', 1) as integer)
            as n_typed,
        if(tag_code is null, n_typed, 1) as n_fish,
        is_odd_juvenile(fork_length_mm, if(n_fish = 1, weight_g, null)) as is_odd,
        -- In a file of centimetres, the few largest fish would pass for fry.
        avg(is_odd::integer) filter (
            fork_length_mm is not null and species_run_rear_type similar to '[1-6].*'
        ) over (partition by _file) > 0.5 as is_file_odd,
        coalesce(
            session_name is not null and version < max(version) filter (has_version)
                over (partition by session_name),
            false
        ) as is_replaced,
        try_cast(replace(hours_as_typed, ',', '.') as double) as hours_fished,
        {{ p4_has_code('conditions', 'p4_incomplete_conditions') }} as is_incomplete,
        {{ p4_has_code('flags', 'p4_trial_clip_flags') }} as is_clipped,
        {{ p4_has_code('comments', 'p4_trial_release_comments') }} as has_release_comment,
        {{ p4_has_code('comments', 'p4_trial_recapture_comments') }} as has_recapture_comment,
        {{ p4_has_code('comments', 'p4_counted_before_comments') }} as was_released_below,
        {{ p4_has_code('capture_methods', 'p4_capture_methods') }} as is_trapped,
        event_type in ('recapture', 'recovery') or list_contains(flags, 'RE') as is_recapture,
        row_number() over (partition by _file, {{ content }} order by _line) as copy_number
    from typed as events
)

select
    event_site,
    {{ trap_place('interpreted.named_place') }} as place,
    event_date,
    tag_code,
    -- Null for bycatch, adults and days with no fish, which show only that the trap was fishing.
    case
        when is_adult or not regexp_full_match(species_run_rear_type, '[1-6][0-5][HUW]') then null
        when species_run_rear_type like '13_' then 'Fall chinook'
        else {{ species_coded('species_run_rear_type[1]') }}
    end as species,
    if(species_run_rear_type like '%H', 'hatchery', 'wild') as origin,
    n_fish,
    -- A tag that was lately let go above the trap is a trial's, whatever its comment.
    is_recapture and (has_recapture_comment or is_clipped or coalesce(
        tag_code is not null and event_date - max(event_date) filter (
            (has_release_comment or is_clipped) and not is_recapture
        ) over (partition by event_site, tag_code) between 0 and 10,
        false
    )) as is_trial_recapture,
    not is_trial_recapture and not (is_recapture and was_released_below) as is_unmarked,
    (has_release_comment or is_clipped)
    and is_unmarked and event_type != 'recovery' and not list_contains(flags, 'M')
        as is_trial_release,
    -- The fish was caught, whatever its length.
    coalesce(is_odd or is_file_odd and interpreted.fork_length_mm is not null, false)
        as has_odd_size,
    if(has_odd_size, null, interpreted.fork_length_mm) as fork_length_mm,
    if(has_odd_size, null, interpreted.weight_g) as weight_g,
    event_type = 'tally' and coalesce(count_as_typed, tag_code) is null as is_tally_without_count,
    count_as_typed is not null and coalesce(n_typed > 1, true) as has_count_above_one,
    event_at,
    session_name,
    brood_year,
    flags || comments as codes,
    hours_fished,
    is_incomplete,
    _file,
    _line,
    coalesce(_fault, case
        when event_site is null then 'It has no event site or release site.'
        when event_type not in ('mark', 'recapture', 'recovery', 'passive_recapture', 'tally')
            then format('The event type "{}" is not one of P4''s.', event_type)
        when length(species_run_rear_type) != 3
            then format('"{}" is no species, run and rear code.', species_run_rear_type)
        when n_fish is null
            then format('The count "{}" is no whole number. Check p4_count_field.', count_as_typed)
        when hours_as_typed is not null and not coalesce(hours_fished between 0 and 1000, false)
            then format('"{}" cannot be the hours fished. Check p4_hours_field.', hours_as_typed)
        when least(interpreted.fork_length_mm, interpreted.weight_g) < 0
            then 'A length or weight cannot be negative.'
        when year(event_date) < 1900 then 'The date cannot be right.'
        when year(event_date) - brood_year not between 0 and 10
            then format('A fish of brood year {} cannot be caught on this date.', brood_year)
    end) as _fault,
    case
        when is_test_tag(tag_code) then 'It is a test tag.'
        when is_replaced then 'A later version of its session replaces it.'
        when event_type = 'passive_recapture' or (capture_methods != [] and not is_trapped)
            then 'It was not caught in a trap.'
        else {{ repeated_in_another_file(content ~ ', is_replaced') }}
    end as _ignored
from interpreted
