-- noqa: disable=RF02
with spellings as (
    select
        map(
            ['sar', 'tir', 'prespawn'],
            ['smolt-to-adult return', 'transport-to-in-river ratio', 'pre-spawn']
        ) as spelt
),

worded as (
    select
        metrics.*,
        replace(array_to_string(
            [coalesce(spellings.spelt[word], word) for word in string_split(metrics.metric, '_')],
            ' '
        ), 'in river', 'in-river') as words
    from {{ checked('est_core__metrics') }} as metrics
    cross join spellings
)

select
    metric,
    unit,
    definition,
    upper(words[1]) || words[2:] as label
from worded
order by metric
