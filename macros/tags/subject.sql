{% macro subject_tags() %}
    {{ return({
        'functions': ['tag_functions'],
        'staging': [
            'stg_tags__aliases', 'stg_tags__antennas', 'stg_tags__detection_priors',
            'stg_tags__events', 'stg_tags__links', 'stg_tags__listed_tags', 'stg_tags__reader_sites',
            'stg_tags__review_decisions', 'stg_tags__run_totals', 'stg_tags__runs',
            'stg_tags__site_populations'
        ],
        'problems': ['stg_tags__fish_problems', 'stg_tags__network_problems', 'stg_tags__run_problems'],
        'intermediate': ['int_tags__histories', 'int_tags__judged_events'],
        'findings': ['int_tags__findings'],
        'settings': ['tag_settings'],
        'metrics': ['tag_metrics'],
        'estimates': ['int_tags__estimates'],
        'marts': [
            'detection_probabilities', 'fish_fates', 'network_sites', 'passage_events',
            'population_escapement', 'review_queue', 'site_escapement', 'site_shares', 'test_tag_days'
        ],
    }) }}
{% endmacro %}
