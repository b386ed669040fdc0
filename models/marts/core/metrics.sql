select
    metric,
    unit,
    definition
from {{ checked('est_core__metrics') }}
order by metric
