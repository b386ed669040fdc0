{# A list of each field's name with its column's value, as text. #}
{% macro field_entries(columns_by_field) -%}
    [
        {% for field, column in columns_by_field.items() %}
            { 'field': '{{ field }}', 'value': ({{ column }})::varchar },
        {% endfor %}
    ]
{%- endmacro %}
