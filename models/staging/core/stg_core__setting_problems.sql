select
    'error' as severity,
    min(_file) as file,
    arg_min(_line, (_file, _line)) as line,
    format('The setting {} is given different values. Keep one.', setting) as message
from {{ kept('stg_core__settings') }} as settings
group by setting, applies_to
having count(distinct setting_value) > 1
