{% set inputs %}
    select 'file' as input_type, file as input, sha256 as value, rows_read
    from {{ checked('input_files') }}
    union all
    select 'setting', concat_ws(' for ', setting, applies_to), value, null from {{ ref('settings') }}
    union all
    select 'software', 'fishway', fishway_version, null from {{ ref('raw_history') }}
{% endset %}
{{ extend_history('input_history', inputs) }}
order by input_type, input, first_publish
