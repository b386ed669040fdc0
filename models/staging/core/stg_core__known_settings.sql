{{ union_of('settings', 'setting, default_value::varchar as default_value, allowed, description') }}
