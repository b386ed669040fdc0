-- One row for each mart, which the last gate and the publish wait for.
{{ row_counts_of('marts') }}
