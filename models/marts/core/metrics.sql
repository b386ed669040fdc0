select
    metric,
    unit,
    definition
from {{ checked('int_core__metrics') }}
order by metric
