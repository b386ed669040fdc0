-- One row for each setting that any subject has.
{{ union_of('settings', 'setting, default_value::varchar as default_value, allowed, description') }}
