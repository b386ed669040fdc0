{% macro subject_populations() %}
    {{ return({
        'staging': [
            'stg_populations__outside', 'stg_populations__places', 'stg_populations__pools',
            'stg_populations__status_rows'
        ],
        'problems': ['stg_populations__problems'],
        'findings': ['est_populations__findings'],
        'ledger': ['est_populations__ledger'],
        'metrics': ['population_metrics'],
        'estimates': ['est_populations__outside'],
        'derived': ['est_populations__means', 'est_populations__sums', 'est_populations__totals'],
        'settings': ['population_settings'],
        'last': [
            'int_populations__exchange_ids', 'int_populations__listings', 'fit_population_status'
        ],
        'marts': [
            'group_abundance', 'population_abundance', 'population_means', 'population_places',
            'population_status', 'populations'
        ],
    }) }}
{% endmacro %}
