{% macro subject_dam() %}
    {{ return({
        'staging': [
            'stg_dam__dams', 'stg_dam__ladder_reads', 'stg_dam__trap_hauls', 'stg_dam__trap_rates',
            'stg_dam__trap_samples', 'stg_dam__weeks', 'stg_dam__window_counts'
        ],
        'problems': ['stg_dam__problems'],
        'findings': ['int_dam__findings'],
        'ledger': ['int_dam__haul_ledger', 'int_dam__ledger'],
        'effort': ['est_dam__effort'],
        'tagged': ['int_dam__followed_tags'],
        'settings': ['dam_settings'],
        'metrics': ['dam_metrics'],
        'estimates': ['est_dam__reconstruction', 'fit_dam_escapement'],
        'last': ['int_dam__ladder_histories', 'int_dam__tag_weeks', 'int_dam__trap_groups'],
        'marts': [
            'dam_escapement', 'dam_escapement_by_week', 'dam_weeks', 'run_reconstruction',
            'valid_tags'
        ],
    }) }}
{% endmacro %}
