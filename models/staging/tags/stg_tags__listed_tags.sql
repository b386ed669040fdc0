select
    listed.tag_code,
    known_origin(listed.origin) as origin,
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
