{% macro subject_tags() %}
    {{ return({
        'functions': ['tag_functions'],
        'staging': [
            'stg_tags__antennas', 'stg_tags__detection_priors', 'stg_tags__events',
            'stg_tags__listed_tags', 'stg_tags__population_details', 'stg_tags__reader_sites',
            'stg_tags__review_decisions', 'stg_tags__run_totals', 'stg_tags__site_operations',
            'stg_tags__site_outages'
        ],
        'problems': [
            'stg_tags__word_problems', 'stg_tags__fish_problems', 'stg_tags__network_problems',
            'stg_tags__population_problems', 'stg_tags__run_problems'
        ],
        'findings': ['int_tags__name_findings', 'int_tags__findings'],
        'ledger': ['int_tags__ledger'],
        'effort': ['int_tags__effort'],
        'settings': ['tag_settings'],
        'metrics': ['tag_metrics'],
        'estimates': [
            'est_tags__brood_returns', 'est_tags__estimates', 'est_tags__population_parts',
            'est_tags__population_sizes', 'fit_sex_and_age'
        ],
        'last': [
            'int_tags__origin_counts', 'int_tags__population_runs', 'int_tags__remainders',
            'int_tags__branch_nodes', 'int_tags__given_totals', 'int_tags__histories',
            'int_tags__population_marks', 'int_tags__population_samples'
        ],
        'marts': [
            'detection_probabilities', 'fish_fates', 'network_sites', 'passage_events',
            'population_brood_returns', 'population_escapement', 'population_sex_and_age',
            'review_queue', 'site_escapement', 'site_shares', 'test_tag_days'
        ],
    }) }}
{% endmacro %}
