{% macro subject_spawners() %}
    {{ return({
        'functions': ['spawner_functions'],
        'staging': [
            'stg_spawners__age_priors', 'stg_spawners__calibrations',
            'stg_spawners__carcass_periods', 'stg_spawners__carcass_tags', 'stg_spawners__censuses',
            'stg_spawners__coded_wire_tags', 'stg_spawners__live_counts',
            'stg_spawners__mark_rates', 'stg_spawners__methods', 'stg_spawners__removals',
            'stg_spawners__rmis_locations', 'stg_spawners__rmis_recoveries', 'stg_spawners__rmis_releases',
            'stg_spawners__subpopulations', 'stg_spawners__weir_tags'
        ],
        'problems': ['stg_spawners__period_problems', 'stg_spawners__problems'],
        'findings': ['int_spawners__findings'],
        'ledger': ['int_spawners__ledger'],
        'effort': ['int_spawners__effort'],
        'settings': ['spawner_settings'],
        'metrics': ['spawner_metrics'],
        'estimates': ['est_spawners__estimates'],
        'last': [
            'int_spawners__bio_samples', 'int_spawners__calibrations', 'int_spawners__tagged_fish',
            'int_spawners__tagging_studies'
        ],
        'marts': [
            'carcass_period_statistics', 'coded_wire_tag_recoveries', 'jolly_seber_models',
            'population_spawn_timing', 'redd_distribution', 'spawn_timing', 'spawner_abundance',
            'tagging_assumptions'
        ],
    }) }}
{% endmacro %}
