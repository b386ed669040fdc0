{% macro subject_river() %}
    {{ return({
        'functions': ['river_functions'],
        'staging': [
            'stg_river__collections', 'stg_river__conditions', 'stg_river__powerhouse_coefficients',
            'stg_river__release_sites', 'stg_river__reservoirs', 'stg_river__sites',
            'stg_river__studies'
        ],
        'problems': ['stg_river__problems'],
        'findings': ['int_river__findings'],
        'ledger': ['int_river__ledger'],
        'effort': ['int_river__effort'],
        'tagged': ['int_river__fish'],
        'settings': ['river_settings'],
        'metrics': ['river_metrics'],
        'estimates': ['est_river__estimates'],
        'last': ['int_river__cohort_m_arrays'],
        'marts': [
            'adult_conversion_curves', 'daily_dam_passage', 'release_cohorts', 'river_coefficients',
            'river_diagnostics', 'river_fitted_values', 'river_model_rankings'
        ],
    }) }}
{% endmacro %}
