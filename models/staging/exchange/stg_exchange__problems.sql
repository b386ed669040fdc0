select
    'error' as severity,
    max(_file) as file,
    arg_max(_line, (_file, _line)) as line,
    format(
        '{} is given as both "{}" and "{}" for the same records. Keep one.',
        min(field), min(value), max(value)
    ) as message
from {{ exchange_entry_rows() }} as entries
group by table_name, species, keyword(place), year, keyword(series), lower(field)
having count(distinct value) > 1
