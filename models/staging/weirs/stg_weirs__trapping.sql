with lines as (
    {{ with_is_repeat(raw_rows('fins_trapping', with_run_timing=true), is_a_fish='true') }}
)

select
    trap,
    regexp_replace(trap, '(?i)( adult| fish)?( weir| trap)+\.?$', '') as place,
    trapped_date,
    coalesce(species, 'Unknown') as species,
    run_timing,
    {{ spawn_year('species', 'trapped_date') }} as year,
    count as fish,
    known_sex(sex) as sex,
    known_origin(origin) as origin,
    case when length between 150 and 2000 then length end as fork_length_mm,
    one_of(age_designation, ['adult', 'jack', 'mini_jack']) as designation,
    case when designation = 'jack' then age_criteria_end_length end as jack_length_mm,
    coalesce(living_status in ('alive', 'unknown'), true) as is_alive,
    coalesce(disposition = 'returned', true) as is_released,
    coalesce(moved_to, release_site) as moved_to,
    purpose,
    mark_codes(concat_ws(',', existing_marks, existing_tags)) as existing_marks,
    mark_codes(concat_ws(',', applied_marks, applied_tags)) as applied_marks,
    coalesce(recap, false) as is_recapture,
    list_contains(mark_codes(conditions), 'KELT') as is_kelt,
    -- A sample is listed as its type and then its id. Shorter wire tag values are not codes.
    regexp_extract_all(coalesce(samples, ''), '[^ ,] +([^ ,]+)', 1)
    || regexp_extract_all(
        concat_ws(',', existing_pit, applied_pit, existing_cwt_value), '[^ ,]{6,}'
    ) as sample_ids,
    _file,
    _line,
    coalesce(_fault, case
        when count not between 0 and 1000000 then format('A count of {} cannot be right.', count)
    end) as _fault,
    case
        when is_repeat then 'Repeats a row of another file.'
        when count = 0 then 'No fish.'
    end as _ignored
from lines
