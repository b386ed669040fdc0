{% macro subject_exchange() %}
    {{ return({
        'staging': ['stg_exchange__rows'],
        'problems': ['stg_exchange__problems'],
        'metrics': ['exchange_metrics'],
        'derived': ['est_exchange__estimates'],
        'marts': ['exchange_entries'],
    }) }}
{% endmacro %}
