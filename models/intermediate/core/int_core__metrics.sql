-- One row for each metric that any subject defines.
{{ union_of('metrics', 'metric, unit, definition') }}
