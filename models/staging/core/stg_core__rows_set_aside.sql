with staged as (
    {{ union_of('staging', '_file, _line, _fault, _ignored') }}
)

select
    _file as file,
    _line as line,
    coalesce(_ignored, _fault) as reason,
    _ignored is null as is_bad
from staged
where _fault is not null or _ignored is not null
