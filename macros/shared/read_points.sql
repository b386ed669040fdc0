{# Reports without a configuration number are matched to one by the hour of the read. #}
{% macro read_point_hour() -%}
    case when config_id is null then date_trunc('hour', detected_at) end
{%- endmacro %}

{% macro read_point_key() -%}
    hash(
        site_code, config_id, coalesce(antenna_id, reader_id), antenna_group,
        {{ read_point_hour() }}, event_type = 'observation'
    )
{%- endmacro %}
