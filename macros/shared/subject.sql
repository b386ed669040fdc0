{% macro subject_shared() %}
    {{ return({
        'last': ['stg_shared__run_populations', 'int_shared__tag_rows'],
        'findings': ['int_shared__smolt_findings'],
        'staging': [
            'stg_shared__aliases', 'stg_shared__links', 'stg_shared__runs',
            'stg_shared__site_populations'
        ],
    }) }}
{% endmacro %}
