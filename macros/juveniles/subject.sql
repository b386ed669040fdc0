{% macro subject_juveniles() %}
    {{ return({
        'functions': ['juvenile_functions'],
        'staging': [
            'stg_juveniles__daily_catch', 'stg_juveniles__dam_returns', 'stg_juveniles__life_stages',
            'stg_juveniles__p4_events', 'stg_juveniles__release_groups', 'stg_juveniles__samples',
            'stg_juveniles__trap_strata'
        ],
        'problems': ['stg_juveniles__problems'],
        'intermediate': ['int_juveniles__strata', 'int_juveniles__m_arrays'],
        'settings': ['juvenile_settings'],
        'metrics': ['juvenile_metrics'],
        'estimates': ['int_juveniles__estimates'],
        'marts': [
            'cumulative_survival', 'emigrant_abundance', 'emigration_timing', 'juvenile_arrivals',
            'juvenile_size', 'productivity', 'reach_survival', 'smolt_equivalents', 'survival_fit',
            'trap_days', 'trap_strata'
        ],
    }) }}
{% endmacro %}
