with studies as (
    select * from {{ ref('int_weirs__studies') }}
),

weir_fish as (
    select
        studies.study_id,
        studies.jack_length_mm,
        weir_fish.trapped_date as sampled_date,
        weir_fish.sex,
        weir_fish.origin,
        weir_fish.fork_length_mm,
        weir_fish.age,
        weir_fish.fish,
        weir_fish.is_kelt,
        weir_fish.designation,
        weir_fish.release_side as side,
        list_has_any(weir_fish.existing_marks, studies.weir_marks) as had_mark,
        had_mark or list_has_any(weir_fish.applied_marks, studies.weir_marks) as has_mark,
        weir_fish.is_recapture or had_mark as is_recapture,
        case
            when had_mark then 'above'
            when not weir_fish.is_recapture then null
            when list_has_any(weir_fish.existing_marks, studies.outplant_marks) then 'removed'
            when list_has_any(weir_fish.existing_marks, studies.below_marks) then 'below'
            -- Nothing shows where it went before, so it changes no count.
            else 'unknown'
        end as side_before
    from {{ ref('int_weirs__weir_fish') }} as weir_fish
    inner join studies using (place, species, year)
    where weir_fish.designation is distinct from 'mini_jack'
),

{%- set traits = 'study_id, jack_length_mm, sampled_date, sex, origin, fork_length_mm, age' %}

ascending as (
    select
        {{ traits }},
        designation,
        side,
        'weir' as sampled_at,
        if(is_recapture, 0, fish) as arrived,
        if(is_recapture or side not in ('above', 'below') or side is null, 0, fish) as released,
        if(side = 'above', fish, 0) - if(side_before = 'above', fish, 0) as passed,
        if(side = 'above' and has_mark, fish, 0) - if(side_before = 'above', fish, 0) as marked,
        if(side = 'removed', fish, 0) - if(side_before = 'removed', fish, 0) as removed
    from weir_fish
    where not is_kelt and side_before is distinct from 'unknown'
),

kelts as (
    select
        {{ traits }},
        designation,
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
        studies.jack_length_mm,
        coalesce(carcasses.has_weir_mark, case
            when carcasses.marks is not null then list_has_any(carcasses.marks, studies.weir_marks)
            when not list_has_any(studies.weir_marks, ['LOP', 'ROP']) then null
            else
                (list_contains(studies.weir_marks, 'LOP') and carcasses.has_left_punch)
                or (list_contains(studies.weir_marks, 'ROP') and carcasses.has_right_punch)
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
        weir_side as side,
        'carcass' as sampled_at,
        fish as carcasses,
        if(weir_side = 'above', fish, 0) as found_above,
        -- A marked carcass below the weir is already in the estimate above it.
        if(weir_side = 'below' and has_mark is not true, fish, 0) as found_below,
        if(weir_side = 'above' and has_mark is not null, fish, 0) as captured,
        if(weir_side = 'above' and has_mark, fish, 0) as recaptured
    from carcasses
)

select
    study_id,
    sampled_at,
    sampled_date,
    side,
    sex,
    origin,
    fork_length_mm,
    age,
    is_prespawn,
    case
        when jack_length_mm is null then coalesce(designation, 'adult')
        when fork_length_mm <= jack_length_mm then 'jack'
        when fork_length_mm > jack_length_mm then 'adult'
        else designation
    end as size_class,
    {%- for count in [
        'arrived', 'released', 'passed', 'marked', 'removed',
        'carcasses', 'found_above', 'found_below', 'captured', 'recaptured'
    ] %}
    coalesce({{ count }}, 0) as {{ count }}{{ ',' if not loop.last }}
{%- endfor %}
from records
