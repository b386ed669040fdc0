-- One row for each table that the intermediate gate waits for.
{% do ref('gate_staging') %}
{{ row_counts_of('intermediate') }}
