{% macro subject_juveniles() %}
    {{ return({
        'functions': ['juvenile_functions'],
        'staging': [
            'stg_juveniles__daily_catch', 'stg_juveniles__dam_returns',
            'stg_juveniles__life_stages', 'stg_juveniles__p4_events',
            'stg_juveniles__release_groups', 'stg_juveniles__samples', 'stg_juveniles__trap_strata'
        ],
        'problems': ['stg_juveniles__problems'],
        'findings': ['int_juveniles__findings'],
        'ledger': ['int_juveniles__ledger'],
        'effort': ['int_juveniles__effort'],
        'settings': ['juvenile_settings'],
        'metrics': ['juvenile_metrics'],
        'estimates': ['est_juveniles__estimates'],
        'last': [
            'int_juveniles__ages', 'int_juveniles__growth', 'int_juveniles__m_arrays',
            'int_juveniles__release_groups', 'int_juveniles__tag_returns',
            'int_juveniles__weekly_variation'
        ],
        'marts': [
            'cumulative_survival', 'emigrant_abundance', 'emigration_timing', 'juvenile_arrivals',
            'juvenile_size', 'productivity', 'reach_survival', 'smolt_equivalents', 'survival_fit',
            'trap_days', 'trap_strata'
        ],
    }) }}
{% endmacro %}
