with aliases as (
    select
        tag_code as alias,
        corrected_tag_code as tag_code,
        _file,
        _line,
        _fault
    from {{ raw_rows('tag_corrections') }}

    union all

    select
        second_tag_code as alias,
        tag_code,
        _file,
        _line,
        _fault
    from {{ raw_rows('second_tags') }}
)

select
    * replace (
        coalesce(_fault, case
            when not is_tag_code(tag_code) then format('"{}" is not a tag code.', tag_code)
        end) as _fault
    ),
    case when alias = tag_code then 'The two codes are the same.' end as _ignored
from aliases
