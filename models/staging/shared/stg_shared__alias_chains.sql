with recursive steps as (
    select
        alias,
        min(tag_code) as tag_code
    from {{ kept('stg_shared__aliases') }} as aliases
    group by alias
),

chains as (
    select
        alias,
        tag_code,
        [alias] as passed
    from steps

    union all

    select
        chains.alias,
        steps.tag_code,
        list_append(chains.passed, steps.alias) as passed
    from chains
    inner join steps on chains.tag_code = steps.alias
    where not list_contains(chains.passed, steps.alias)
)

select
    alias,
    arg_max(tag_code, len(passed)) as tag_code,
    bool_or(list_contains(passed, tag_code)) as is_circular
from chains
group by alias
