{% do ref('gate_estimates') %}
select distinct
    table_name,
    species,
    place,
    year,
    field,
    value,
    series
from {{ exchange_entry_rows() }} as entries
order by all
