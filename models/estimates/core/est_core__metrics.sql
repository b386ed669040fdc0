{{ union_of('metrics', 'metric, unit, level, definition') }}
