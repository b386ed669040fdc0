{#
Each subject lists its models in a macro `subject_<name>`, by role. The core models gather one role
from every subject, so a new method edits no model but its own.
#}

{% macro of_all_subjects(role) %}
    {% set subjects = [
        'core', 'tags', 'dam', 'weirs', 'spawners', 'juveniles', 'hydrosystem', 'river', 'genetics',
        'exchange'
    ] %}
    {% set names = [] %}
    {% for subject in subjects %}
        {% do names.extend(context['subject_' ~ subject]().get(role, [])) %}
    {% endfor %}
    {{ return(names) }}
{% endmacro %}

{% macro subject_core() %}
    {{ return({
        'functions': ['core_functions'],
        'staging': ['stg_core__settings'],
        'problems': ['stg_core__setting_problems'],
        'settings': ['core_settings'],
        'marts': [
            'draws', 'estimates', 'input_files', 'input_problems', 'metrics', 'rows_set_aside',
            'sampler_diagnostics', 'settings',
            'estimate_history', 'input_changes', 'input_history', 'publishes', 'revisions'
        ],
    }) }}
{% endmacro %}
