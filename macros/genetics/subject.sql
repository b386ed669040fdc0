{% macro subject_genetics() %}
    {{ return({
        'functions': ['genetics_functions'],
        'staging': [
            'stg_genetics__parentage', 'stg_genetics__redd_estimates', 'stg_genetics__sample_rows'
        ],
        'problems': ['stg_genetics__problems'],
        'findings': ['est_genetics__findings'],
        'ledger': ['est_genetics__ledger'],
        'effort': ['est_genetics__effort'],
        'settings': ['genetics_settings'],
        'metrics': ['genetics_metrics'],
        'estimates': ['est_genetics__estimates'],
        'last': ['fit_genetic_tests', 'fit_genetic_trees', 'int_genetics__screened'],
        'marts': [
            'baseline_accuracy', 'carcass_offspring', 'genetic_distances', 'genetic_diversity',
            'genetic_mark_recapture', 'genetic_recapture_weeks', 'genetic_samples', 'genetic_tests',
            'genetic_trees', 'parentage', 'rarefaction_curves', 'redd_calibration_years',
            'redd_calibrations', 'sibships', 'stock_assignments', 'tag_counts'
        ],
    }) }}
{% endmacro %}
