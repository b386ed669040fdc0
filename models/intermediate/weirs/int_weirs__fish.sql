with studies as (
    select * from {{ ref('int_weirs__studies') }}
),

weir_fish as (
    select
        weir_fish.*,
        studies.study_id,
        weir_fish.trapped_date as sampled_date,
        weir_fish.release_side as side,
        not studies.spawns_only_above and not weir_fish.is_recycled
        and weir_fish.purpose ilike '%spawn%' as spawns_below
    from {{ ref('int_shared__weir_fish') }} as weir_fish
    inner join studies using (place, species, year)
    where weir_fish.designation is distinct from 'mini_jack' and not weir_fish.is_washed_up
),

{%- set traits = '_file, _line, study_id, sampled_date, sex, origin, fork_length_mm, age, '
    ~ 'size_class' %}

ascending as (
    select
        {{ traits }},
        side,
        'weir' as sampled_at,
        if(side_before is null, fish, 0) as arrived,
        case
            when side = 'above' and coalesce(side_before, '') != 'above' then fish
            when side = 'below' and side_before is null and spawns_below then fish
        end as released,
        if(side = 'below' and spawns_below is not true, arrived, 0) as turned_back,
        if(side = 'above', fish, 0) - if(side_before = 'above', fish, 0) as passed,
        if(side = 'above' and has_mark, fish, 0) - if(side_before = 'above', fish, 0) as marked,
        if(side = 'removed', fish, 0) - if(side_before = 'removed', fish, 0) as removed
    from weir_fish
    -- Where nothing shows where a fish went the first time, it changes no count.
    where not is_kelt and side_before is distinct from 'unknown'
),

kelts as (
    select
        {{ traits }},
        'kelt' as sampled_at,
        fish as captured,
        if(had_mark, fish, 0) as recaptured
    from weir_fish
    where is_kelt
),

carcasses as (
    select
        carcasses.* exclude (survey_date),
        carcasses.survey_date as sampled_date,
        studies.study_id,
        coalesce(carcasses.has_weir_mark, case
            when carcasses.marks is not null then list_has_any(carcasses.marks, studies.weir_marks)
            else greatest(
                if(
                    list_has_any(studies.weir_marks, ['LOP', 'ROP']),
                    (list_contains(studies.weir_marks, 'LOP') and carcasses.has_left_punch)
                    or (list_contains(studies.weir_marks, 'ROP') and carcasses.has_right_punch),
                    null
                ),
                if(list_contains(studies.weir_marks, 'OP'), carcasses.has_opercle_tag, null)
            )
        end) as has_mark
    from {{ ref('int_shared__carcasses') }} as carcasses
    inner join studies using (place, species, year)
),

records as (
    select * from ascending
    union all by name
    select * from kelts
    union all by name
    select
        {{ traits }},
        is_prespawn,
        if(is_unscanned, fish, 0) as unscanned,
        weir_side as side,
        'carcass' as sampled_at,
        fish as carcasses,
        if(weir_side = 'above', fish, 0) as found_above,
        -- A marked carcass below the weir is already in the estimate above it.
        if(weir_side = 'below' and has_mark is not true, fish, 0) as found_below,
        if(weir_side = 'below' and has_mark, fish, 0) as marked_below,
        if(weir_side = 'above' and has_mark is not null, fish, 0) as captured,
        if(weir_side = 'above' and has_mark, fish, 0) as recaptured
    from carcasses
)

select
    _file,
    _line,
    study_id,
    sampled_at,
    sampled_date,
    side,
    sex,
    origin,
    fork_length_mm,
    age,
    is_prespawn,
    size_class,
    {%- for count in [
        'arrived', 'released', 'turned_back', 'passed', 'marked', 'removed',
        'carcasses', 'unscanned', 'found_above', 'found_below', 'marked_below',
        'captured', 'recaptured'
    ] %}
    coalesce({{ count }}, 0) as {{ count }}{{ ',' if not loop.last }}
{%- endfor %}
from records
