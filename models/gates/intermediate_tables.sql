{% do ref('gate_staging') %}
{{ after(['staging_tables'] + listed_in_layer(['int_'])) }}
