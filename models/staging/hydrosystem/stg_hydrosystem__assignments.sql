select
    coalesce(aliases.tag_code, assigned.tag_code) as tag_code,
    assigned.assignment,
    assigned.group_id,
    assigned.stratum,
    assigned._file,
    assigned._line,
    coalesce(assigned._fault, case
        when not is_tag_code(coalesce(aliases.tag_code, assigned.tag_code))
            then format('"{}" is not a tag code.', assigned.tag_code)
        when assigned.assignment not in ('T', 'R')
            then format('The assignment "{}" is not T, R or blank.', assigned.assignment)
    end) as _fault,
    null::varchar as _ignored
from {{ raw_rows('tag_assignments') }} as assigned
left join {{ ref('stg_shared__alias_chains') }} as aliases on assigned.tag_code = aliases.alias
