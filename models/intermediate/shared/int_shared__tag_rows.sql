{{ by_fish('int_shared__fish_digests') }}

select
    coalesce(aliases.tag_code, events.tag_code) as tag_code,
    events._file,
    count(*) as n_rows
from {{ kept('stg_tags__events') }} as events
left join {{ ref('stg_shared__alias_chains') }} as aliases on events.tag_code = aliases.alias
where is_changed_fish(coalesce(aliases.tag_code, events.tag_code))
group by all
