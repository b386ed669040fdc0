{% macro subject_hydrosystem() %}
    {{ return({
        'functions': ['hydrosystem_functions'],
        'staging': [
            'stg_hydrosystem__assignments', 'stg_hydrosystem__dam_sites',
            'stg_hydrosystem__dart_monitors', 'stg_hydrosystem__monitor_fates',
            'stg_hydrosystem__lower_river', 'stg_hydrosystem__recruits',
            'stg_hydrosystem__smolt_ages', 'stg_hydrosystem__strata',
            'stg_hydrosystem__study_groups', 'stg_hydrosystem__supplied_series',
            'stg_hydrosystem__transport_counts'
        ],
        'problems': ['stg_hydrosystem__series_problems', 'stg_hydrosystem__study_problems'],
        'findings': ['int_hydrosystem__findings'],
        'ledger': ['int_hydrosystem__ledger'],
        'effort': ['int_hydrosystem__effort'],
        'tagged': ['int_hydrosystem__tagged'],
        'settings': ['hydrosystem_settings'],
        'metrics': ['hydrosystem_metrics'],
        'estimates': ['est_hydrosystem__estimates'],
        'last': ['int_hydrosystem__histories', 'int_hydrosystem__supplied_groups'],
        'marts': [
            'brood_year_sars', 'hydrosystem_estimates', 'hydrosystem_means', 'study_fish',
            'study_releases', 'tir_regression_models'
        ],
    }) }}
{% endmacro %}
