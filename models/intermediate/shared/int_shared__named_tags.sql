select
    runs.run_id,
    coalesce(aliases.tag_code, listed.tag_code) as tag_code,
    min(listed.origin) as origin,
    null::date as sampled_on,
    listed._file,
    min(listed._line) as _line
from {{ ref('int_shared__runs') }} as runs
inner join {{ kept('stg_tags__listed_tags') }} as listed on runs.tag_list = listed._file
left join {{ ref('stg_shared__alias_chains') }} as aliases on listed.tag_code = aliases.alias
group by runs.run_id, coalesce(aliases.tag_code, listed.tag_code), listed._file

union all

select
    runs.run_id,
    valid.tag_code,
    replace(valid.origin, 'hatchery_no_clip', 'hatchery') as origin,
    valid.collected_on as sampled_on,
    valid._file,
    valid._line
from {{ ref('int_shared__runs') }} as runs
inner join {{ ref('int_shared__valid_tags') }} as valid on runs.run_id = valid.run_id
inner join {{ ref('int_shared__branch_studies') }} as studies on runs.run_id = studies.study_id
where
    runs.tag_list is null
    and (
        valid.origin is null
        or list_has_any(runs.origins, ['all', replace(valid.origin, '_no_clip', '')])
    )
