{% set no_value = words_of_category('no_value') %}
-- A sample number of -999 names no sample, but still shows that there was a carcass.
with numbered as (
    select
        * replace (
            if(is_no_value(sample_number, {{ no_value }}), null, sample_number) as sample_number,
            coalesce(count, (sample_number is not null)::integer) as count
        )
    from {{ raw_rows('cdms_carcasses', with_run_timing=true) }}
),

cdms_lines as (
    {{ with_is_repeat('numbered', is_a_fish='sample_number is null') }}
),

plain_lines as (
    {{ with_is_repeat(
        raw_rows('carcasses', with_run_timing=true), is_a_fish='sample_id is null'
    ) }}
),

-- These columns hold a tag's number or colour, or "Lost" for its scar, as well as yes and no.
cdms_tags as (
    select
        *,
    {%- for tag in ['vie', 'peterson_disk', 'staple'] %}
        nullif(coalesce(
            {{ words_of_category('mark') }}[word_key(tags_{{ tag }})], tags_{{ tag }}
            ), 'unknown') != 'no' as has_{{ tag }}{{ ',' if not loop.last }}
    {%- endfor %}
    from cdms_lines
),

cdms as (
    select
        coalesce(carcass_species, species, target_species) as species,
        run_timing,
        stream as place,
        tributary_to,
        population_id,
        cdms_transect(location_label) as transect,
        survey_date,
        sample_number as sample_id,
        count as fish,
        sex,
        fork_length as fork_length_mm,
        has_mark(adipose_fin_clipped, ['AD']) as is_adipose_clipped,
        has_mark(marks_ventral_fin, ['LV', 'RV', 'LEFT', 'RIGHT']) as is_ventral_clipped,
        -- In CDMS, "scanned" means that a tag was found.
        has_mark(cwt_scanned) as has_cwt,
        cwt_scanned = 'unknown' as is_unscanned,
        has_vie,
        cwt_code,
        pit_code as tag_code,
        coalesce(percent_spawned, 100 * has_mark(spawned_out)::integer) as percent_spawned,
        has_mark(opercle_left, ['LOP']) as has_left_punch,
        has_mark(opercle_right, ['ROP']) as has_right_punch,
        greatest(has_peterson_disk, has_staple) as has_opercle_tag,
        latitude,
        longitude,
        is_repeat,
        _file,
        _line,
        _fault
    from cdms_tags
),

with_mark_words as (
    select
        *,
        {{ words_of_category('mark') }} as mark_words
    from plain_lines
),

plain as (
    select
        * exclude (count, adipose_clipped, ventral_clipped, weir_mark, mark_words) replace (
            known_origin(origin) as origin,
            known_side(weir_side) as weir_side,
            coalesce(_fault, case
                when weir_side is not null and known_side(weir_side) is null
                    then format('The weir side "{}" is not above or below.', weir_side)
            end) as _fault
        ),
        coalesce(count, 1) as fish,
        has_mark(adipose_clipped, ['AD']) as is_adipose_clipped,
        has_mark(ventral_clipped, ['LV', 'RV']) as is_ventral_clipped,
        has_mark(mark_words[word_key(weir_mark)]) as has_weir_mark,
        case
            when has_weir_mark is null and not starts_with(keyword(weir_mark), 'unk')
                then mark_codes(weir_mark)
        end as marks
    from with_mark_words
),

both_kinds as (
    select * from cdms
    union all by name
    select * from plain
),

carcasses as (
    select
        * replace (
            nullif(fork_length_mm, 0) as fork_length_mm,
            case when regexp_matches(cwt_code, '\d{4}') then cwt_code end as cwt_code
        )
    from both_kinds
)

select
    * exclude (is_repeat, has_cwt, has_vie, tag_code) replace (
        coalesce(species, 'Unknown') as species,
        coalesce(
            try_cast(year as integer), {{ spawn_year('species', 'survey_date', is_spawning=true) }}
        ) as year,
        known_sex(sex) as sex,
        try_cast(age as integer) as age,
        coalesce(origin, case
            when is_adipose_clipped or is_ventral_clipped or has_vie then 'hatchery'
            when has_cwt or cwt_code is not null then 'hatchery'
            when not is_adipose_clipped and is_unscanned is not true then 'wild'
        end) as origin,
        (is_unscanned and not is_adipose_clipped) is true as is_unscanned,
        coalesce(_fault, case
            when fish not between 0 and 1000000 then format('A count of {} cannot be right.', fish)
            when fork_length_mm not between 150 and 2000
                then format('A fork length of {} is not that of an adult in mm.', fork_length_mm)
            when percent_spawned not between 0 and 100
                then 'The percent spawned must be from 0 to 100.'
            when age not between 1 and 12 then format('A total age of {} cannot be right.', age)
            when abs(year - year(survey_date)) > 1
                then format('The year {} does not fit the date {}.', year, survey_date)
        end) as _fault
    ),
    case when known_sex(sex) = 'female' then percent_spawned <= 75 end as is_prespawn,
    [sample_id, cwt_code, tag_code] as sample_ids,
    case
        when is_repeat then 'Repeats an earlier row.'
        when _fault is null and fish = 0 then 'No carcass.'
    end as _ignored
from carcasses
