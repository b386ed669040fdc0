{{ union_of('metrics', 'metric, unit, definition') }}
