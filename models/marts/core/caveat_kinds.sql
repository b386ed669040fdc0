select
    caveat,
    check_name,
    label,
    mend
from {{ checked('caveat_definitions') }}
order by caveat
