{% macro subject_genetics() %}
    {{ return({
        'functions': ['genetics_functions'],
        'staging': [
            'stg_genetics__parentage', 'stg_genetics__redd_estimates', 'stg_genetics__sample_rows'
        ],
        'problems': ['stg_genetics__problems'],
        'intermediate': ['int_genetics__screened'],
        'findings': ['int_genetics__findings'],
        'settings': ['genetics_settings'],
        'metrics': ['genetics_metrics'],
        'estimates': ['int_genetics__estimates'],
        'marts': [
            'baseline_accuracy', 'genetic_distances', 'genetic_diversity', 'genetic_mark_recapture',
            'genetic_recapture_weeks', 'genetic_samples', 'genetic_tests', 'genetic_trees',
            'parentage', 'rarefaction_curves', 'redd_calibrations', 'sibships', 'stock_assignments'
        ],
    }) }}
{% endmacro %}
