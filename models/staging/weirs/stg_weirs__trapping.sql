with lines as (
    {{ with_is_repeat(raw_rows('fins_trapping', with_run_timing=true), is_a_fish='true') }}
),

-- The vocabulary has one word for all the dead, but these were alive when they were caught.
killed as (
    select * from {{ typed_rows('fins_trapping') }}
    where regexp_matches(living_status, '(?i)kill|trap|pond')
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
    {{ adult_length('length') }},
    one_of(age_designation, ['adult', 'jack', 'mini_jack']) as designation,
    case
        when designation = 'jack' and age_criteria_end_length between 150 and 2000
            then age_criteria_end_length
    end as longest_jack_mm,
    coalesce(living_status in ('alive', 'unknown'), true) as is_alive,
    not is_alive and (_file, _line) not in (select (killed._file, killed._line) from killed)
        as was_found_dead,
    coalesce(disposition = 'returned', true) as is_released,
    coalesce(moved_to, release_site) as moved_to,
    purpose,
    -- A staple is listed as another kind of tag, but it is an opercle tag.
    {%- for time in ['existing', 'applied'] %}
        mark_codes(regexp_replace(
            concat_ws(',', {{ time }}_marks, {{ time }}_tags), '(?i)[^,]*staple[^,]*', 'OP', 'g'
        )) as {{ time }}_marks,
    {%- endfor %}
    recap,
    regexp_extract(coalesce(existing_pit, applied_pit), '[0-9A-Fa-f.]{10,}') as tag_code,
    existing_cwt_value as cwt_code,
    regexp_matches(coalesce(conditions, ''), '(?i)spawned.?out|post.?spawn|\bspent\b') as is_spent,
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
