{#
Each subject lists its models in a macro `subject_<name>`, by role. The core models gather one role
from every subject, so a new method edits no model but its own.
#}

{# Each is called by name, or dbt would not parse again the models that gather a changed list. #}
{% macro subjects() %}
    {{ return({
        'core': subject_core(), 'shared': subject_shared(), 'tags': subject_tags(),
        'dam': subject_dam(), 'weirs': subject_weirs(), 'spawners': subject_spawners(),
        'juveniles': subject_juveniles(), 'hydrosystem': subject_hydrosystem(),
        'river': subject_river(), 'genetics': subject_genetics(), 'exchange': subject_exchange(),
        'populations': subject_populations(),
    }) }}
{% endmacro %}

{% macro of_all_subjects(role) %}
    {% set names = [] %}
    {% for lists in subjects().values() %}
        {% do names.extend(lists.get(role, [])) %}
    {% endfor %}
    {{ return(names) }}
{% endmacro %}

{% macro subject_core() %}
    {{ return({
        'functions': [
            'word_functions', 'species_functions', 'field_word_functions', 'tag_word_functions',
            'dam_word_functions', 'status_functions', 'caveat_functions', 'distribution_functions',
            'estimator_functions', 'draw_functions', 'figure_functions', 'figure_name_functions'
        ],
        'staging': [
            'stg_core__life_history_rows', 'stg_core__preferences', 'stg_core__settings',
            'stg_core__vocabulary'
        ],
        'problems': ['stg_core__setting_problems', 'stg_core__word_problems'],
        'findings': ['est_core__findings'],
        'ledger': ['est_core__detection_ledger'],
        'settings': ['core_settings'],
        'last': [
            'est_core__identified', 'est_core__late_caveats', 'est_core__ledger',
            'stg_core__run_timings'
        ],
        'marts': [
            'caveat_kinds', 'caveats', 'fish_ledger', 'study_effort',
            'draws', 'estimates', 'input_files', 'input_problems', 'methods', 'metrics', 'places',
            'rows_set_aside', 'sampler_diagnostics', 'settings', 'studies', 'vocabulary',
            'estimate_history', 'input_changes', 'input_history', 'publishes', 'revisions',
            'suspicions'
        ],
    }) }}
{% endmacro %}
