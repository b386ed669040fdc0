{% macro subject_weirs() %}
    {{ return({
        'staging': [
            'stg_weirs__ages', 'stg_weirs__carcasses', 'stg_weirs__harvest',
            'stg_weirs__mark_recaptures', 'stg_weirs__methods', 'stg_weirs__redds',
            'stg_weirs__release_sides', 'stg_weirs__transects', 'stg_weirs__trapping',
            'stg_weirs__weirs'
        ],
        'problems': ['stg_weirs__problems'],
        'findings': ['int_weirs__findings'],
        'ledger': ['int_weirs__ledger'],
        'effort': ['int_weirs__effort'],
        'settings': ['weir_settings'],
        'metrics': ['weir_metrics'],
        'estimates': ['est_weirs__indicators'],
        'last': ['int_weirs__age_samples', 'int_weirs__strata'],
        'marts': [
            'adult_indicators', 'adult_run_timing', 'redd_timing', 'size_at_return', 'weir_catch'
        ],
    }) }}
{% endmacro %}
