with worded as (
    select
        *,
        array_to_string([
            case word
                when 'sar' then 'smolt-to-adult return'
                when 'tir' then 'transport-to-in-river ratio'
                when 'prespawn' then 'pre-spawn'
                else word
            end for word in string_split(metric, '_')
        ], ' ').replace('in river', 'in-river').replace('first year', 'first-year') as words
    from {{ checked('est_core__metrics') }}
)

select
    metric,
    unit,
    definition,
    upper(words[1]) || words[2:] as label
from worded
order by metric
