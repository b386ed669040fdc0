with aliases as (
    select * from {{ kept('stg_shared__aliases') }} as aliases
),

events as not materialized (
    select * from {{ ref('stg_tags__events') }}
)

{{ conflicts(
    'aliases', 'alias',
    "format('Tag {} is said to stand for more than one other tag. Keep one.', alias)",
    having='count(distinct tag_code) > 1'
) }}

union all

select
    'error' as severity,
    aliases._file as file,
    aliases._line as line,
    format('The corrections and second tags lead from {} round in a circle.', aliases.alias)
        as message
from aliases
inner join {{ ref('stg_shared__alias_chains') }} as chains on aliases.alias = chains.alias
where chains.is_circular

union all

select
    'error' as severity,
    _file as file,
    null as line,
    'A reader download does not name its site. Add a file with the columns reader_file and '
    || 'site_code that gives the site of this file or of its folder.' as message
from events
where site_code is null and _fault is null
group by _file

union all

select
    'warning' as severity,
    _file as file,
    min(_line) as line,
    format('{} reads are set aside because the reader''s clock had been reset.', count(*))
        as message
from events
where _ignored = 'The reader''s clock had been reset.'
group by _file

union all

select
    'warning' as severity,
    _file as file,
    min(_line) as line,
    format(
        '{} tag code(s) are mistyped and need a tag correction: {}.',
        count(*), few_names(list(format('"{}" on line {}', tag_code, _line) order by _line))
    ) as message
from {{ ref('stg_tags__listed_tags') }}
where starts_with(_ignored, 'Mistyped')
group by _file
