-- One row for each fish that a run names. A run that names none takes all those seen at its root.
select
    runs.run_id,
    coalesce(aliases.tag_code, listed.tag_code) as tag_code,
    min(listed.origin) as origin,
    null::date as sampled_on,
    listed._file,
    min(listed._line) as _line
from {{ ref('int_tags__runs') }} as runs
inner join {{ kept('stg_tags__listed_tags') }} as listed on runs.tag_list = listed._file
left join {{ ref('stg_tags__alias_chains') }} as aliases on listed.tag_code = aliases.alias
group by runs.run_id, coalesce(aliases.tag_code, listed.tag_code), listed._file
