select
    listed.tag_code,
    known_origin(listed.origin) as origin,
    known_sex(listed.sex) as sex,
    -- A scale age is two numbers, and does not show the winter spent in the gravel.
    [
        age for age in [
            try_cast(regexp_extract(listed.total_age, '^\d+$') as integer),
            freshwater_age(listed.scale_age) + saltwater_age(listed.scale_age) + 1,
            try_cast(regexp_extract(listed.scale_age, '^\d+$') as integer)
        ] if age between 1 and 12
    ][1] as total_age,
    -- Only adults' lengths are used, and no adult is 150 mm long.
    case
        when median(listed.length) over (partition by listed._file) >= 150 then 'mm'
        when median(listed.length) over (partition by listed._file) >= 38 then 'cm'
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
from {{ raw_rows('tag_list') }} as listed
left join {{ ref('stg_shared__alias_chains') }} as aliases on listed.tag_code = aliases.alias
