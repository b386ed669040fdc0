{% macro subject_exchange() %}
    {{ return({
        'staging': ['stg_exchange__rows'],
        'problems': ['stg_exchange__problems'],
        'marts': ['exchange_entries'],
    }) }}
{% endmacro %}
