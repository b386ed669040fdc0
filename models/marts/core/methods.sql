with defined as (
    select * from {{ checked('method_definitions') }}
),

-- A subpopulation's method is those of its sections, joined by +.
parts as (
    select distinct
        figures.method,
        unnest(string_split(figures.method, '+')) as part
    from {{ ref('est_core__identified') }} as figures
    anti join defined on figures.method = defined.method
)

select
    method,
    label,
    assumes,
    source,
    is_ours,
    preference
from defined

union all

select
    parts.method,
    string_agg(coalesce(defined.label, parts.part), ', and ' order by parts.part) as label,
    string_agg(defined.assumes, ' ' order by parts.part) as assumes,
    string_agg(distinct defined.source, '; ' order by defined.source) as source,
    bool_or(defined.is_ours) as is_ours,
    max(defined.preference) as preference
from parts
left join defined on parts.part = defined.method
group by parts.method
order by method
