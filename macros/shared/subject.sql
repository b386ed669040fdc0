{% macro subject_shared() %}
    {{ return({
        'last': ['stg_shared__run_populations'],
        'staging': [
            'stg_shared__aliases', 'stg_shared__links', 'stg_shared__runs',
            'stg_shared__site_populations'
        ],
    }) }}
{% endmacro %}
