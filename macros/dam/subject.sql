{% macro subject_dam() %}
    {{ return({
        'functions': ['dam_functions'],
        'staging': [
            'stg_dam__dams', 'stg_dam__ladder_reads', 'stg_dam__population_details',
            'stg_dam__site_outages', 'stg_dam__trap_rates', 'stg_dam__trap_samples',
            'stg_dam__weeks', 'stg_dam__window_counts'
        ],
        'problems': ['stg_dam__problems'],
        'intermediate': ['int_dam__weeks'],
        'settings': ['dam_settings'],
        'metrics': ['dam_metrics'],
        'estimates': [
            'fit_dam_escapement', 'fit_run_reconstruction', 'fit_sex_and_age',
            'int_dam__brood_returns', 'int_dam__population_parts'
        ],
        'marts': [
            'dam_escapement', 'dam_escapement_by_week', 'dam_weeks', 'population_brood_returns',
            'population_sex_and_age', 'run_reconstruction', 'valid_tags'
        ],
    }) }}
{% endmacro %}
