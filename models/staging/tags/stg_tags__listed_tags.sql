-- noqa: disable=RF02
with listed as (
    select
        *,
        -- No fish of these species stays so long in fresh water. Such ages begin with the total.
        coalesce(
            median(freshwater_age(scale_age)) over of_file >= 3.5
            or bool_and(ends_with(scale_age, '.0')) over of_file,
            false
        ) as is_total_first,
        median(length) over of_file as usual_length
    from {{ raw_rows('tag_list') }} as typed
    window of_file as (partition by _file)
)

select
    listed.tag_code,
    known_origin(listed.origin) as origin,
    known_sex(listed.sex) as sex,
    -- A scale age is two numbers, and does not show the winter spent in the gravel.
    [
        age for age in [
            try_cast(regexp_extract(listed.total_age, '^(\d+)([.,]0)?$', 1) as integer),
            freshwater_age(listed.scale_age)
            + if(listed.is_total_first, 0, saltwater_age(listed.scale_age) + 1),
            try_cast(regexp_extract(listed.scale_age, '^\d+$') as integer)
        ] if age between 1 and 12
    ][1] as total_age,
    listed.is_total_first,
    -- Only adults' lengths are used, and no adult is 150 mm long. Crews may differ within a file.
    case
        when listed.length >= 150 then 'mm'
        when listed.usual_length >= 38 and listed.length is not null then 'cm'
        when listed.length is not null then 'inches'
    end as length_unit,
    listed.length * case length_unit when 'mm' then 1 when 'cm' then 10 else 25.4 end
        as fork_length_mm,
    listed._file,
    listed._line,
    listed._fault,
    case
        when not is_tag_code(listed.tag_code) and aliases.alias is null
            then format('Mistyped tag code "{}": it needs a tag correction.', listed.tag_code)
        when is_test_tag(listed.tag_code) then 'Test tag.'
        when
            row_number() over (
                partition by listed._file, listed.tag_code order by listed.origin, listed._line
            ) > 1
            then 'The tag is listed twice.'
    end as _ignored
from listed
left join {{ ref('stg_shared__alias_chains') }} as aliases on listed.tag_code = aliases.alias
