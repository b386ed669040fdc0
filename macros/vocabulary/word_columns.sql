{# The columns of each kind of file that `raw_rows` reads by the vocabulary. #}
{% macro word_columns() %}
    {{ return({
        'adult_methods': ['species', 'run_timing'],
        'age_priors': ['clip'],
        'broodstock': ['species', 'run_timing'],
        'carcass_periods': ['species', 'run_timing'],
        'carcass_tags': ['species', 'sex', 'run_timing', 'fork_length_mm'],
        'carcasses': [
            'weir_side', 'species', 'sex', 'origin', 'adipose_clipped', 'ventral_clipped',
            'run_timing', 'sample_id', 'fork_length_mm', 'percent_spawned', 'age', 'latitude',
            'longitude', 'cwt_code', 'tag_code'
        ],
        'cdms_carcasses': [
            'species', 'run', 'target_species', 'sex', 'carcass_species', 'spawned_out',
            'opercle_left', 'opercle_right', 'adipose_fin_clipped', 'marks_ventral_fin',
            'cwt_scanned', 'count', 'fork_length', 'percent_spawned', 'latitude', 'longitude',
            'cwt_code', 'pit_code', 'tags_vie', 'tags_peterson_disk', 'tags_staple'
        ],
        'cdms_redds': [
            'species', 'run', 'target_species', 'redd_species', 'latitude', 'longitude', 'wpt_name'
        ],
        'coded_wire_tags': ['species', 'run_timing'],
        'complete_tag_history': ['species', 'rear_type', 'fish_run'],
        'daily_trap_catch': ['species', 'life_stage', 'run_timing'],
        'dam_returns': ['species', 'run_timing'],
        'dart_ladder_detail': ['species'],
        'exchange_populations': ['species', 'run_timing'],
        'exchange_values': ['species', 'run_timing'],
        'fins_trapping': [
            'species', 'disposition', 'run', 'sex', 'origin', 'living_status', 'age_designation',
            'length', 'age_criteria_end_length'
        ],
        'fish_ages': ['species', 'run_timing', 'age', 'brood_year'],
        'genetic_samples': [
            'species', 'origin', 'sex', 'run_timing', 'fork_length_mm', 'age', 'brood_year', 'week'
        ],
        'handling_history': ['species', 'rear_type', 'fish_run'],
        'harvest': ['species', 'origin', 'run_timing'],
        'interrogation_detail': ['species', 'rear_type', 'fish_run'],
        'interrogation_summary': ['species', 'rear_type', 'fish_run'],
        'juvenile_samples': [
            'species', 'origin', 'life_stage', 'run_timing', 'fork_length_mm', 'weight_g',
            'scale_age', 'reader_1_age', 'reader_2_age', 'reader_3_age'
        ],
        'life_histories': ['species', 'run_timing'],
        'life_stages': ['species', 'life_stage', 'counted_with', 'run_timing'],
        'live_counts': ['species', 'run_timing'],
        'lower_river_survivals': ['species', 'run_timing'],
        'mark_recaptures': ['species', 'run_timing'],
        'mass_mark_rates': ['species', 'run_timing'],
        'monitor_fates': ['fate'],
        'outside_estimates': [
            'species', 'origin', 'run_timing', 'estimate', 'se', 'lower', 'upper'
        ],
        'p4_events': ['life_stage', 'length', 'weight', 'brood_year'],
        'pooled_populations': ['species', 'run_timing'],
        'population_details': ['species', 'run_timing'],
        'population_places': ['species', 'run_timing'],
        'powerhouse_coefficients': ['species', 'run_timing'],
        'preferred_methods': ['species', 'run_timing'],
        'recovery_goals': ['species', 'origin', 'run_timing'],
        'redd_estimates': ['species', 'run_timing'],
        'redds': ['weir_side', 'species', 'run_timing', 'latitude', 'longitude'],
        'release_groups': ['life_stage'],
        'release_sides': ['release_side'],
        'river_studies': ['species', 'origin', 'run_timing'],
        'run_totals': ['origin'],
        'runs': ['life_stage', 'species', 'run_timing'],
        'site_populations': ['species', 'run_timing'],
        'spawner_methods': ['species', 'run_timing'],
        'status_review_series': ['species', 'run'],
        'study_groups': ['species', 'origin', 'run_timing'],
        'subpopulations': ['species', 'run_timing'],
        'survey_calibrations': ['species', 'run_timing'],
        'survival_series': ['species', 'origin', 'run_timing'],
        'tag_list': ['origin', 'sex', 'length'],
        'tagging_detail': ['species', 'rear_type', 'fish_run'],
        'transects': ['weir_side'],
        'transport_counts': ['species', 'origin', 'run_timing'],
        'trap_database': [
            'life_stage', 'adipose', 'field_sex', 'genetic_sex', 'fork_length_mm', 'scale_age'
        ],
        'trap_hauls': ['origin', 'sex'],
        'trap_strata': ['species', 'life_stage', 'run_timing'],
        'weir_censuses': ['species', 'run_timing'],
        'weir_removals': ['species', 'clip', 'run_timing', 'age'],
        'weir_tags': ['species', 'origin', 'sex', 'run_timing', 'fork_length_mm'],
        'window_counts': ['species', 'run_timing'],
        'yearly_site_operations': ['species', 'run_timing'],
    }) }}
{% endmacro %}

{# A column of any other name holds a number or an id, in which some words stand for no value. #}
{% macro category_of(column) %}
    {{ return({
        'species': 'species', 'target_species': 'species', 'carcass_species': 'species',
        'redd_species': 'species', 'run_timing': 'run_timing', 'run': 'run_timing',
        'fish_run': 'run_timing', 'origin': 'origin', 'rear_type': 'origin', 'sex': 'sex',
        'field_sex': 'sex', 'genetic_sex': 'sex', 'life_stage': 'life_stage',
        'age_designation': 'life_stage', 'counted_with': 'life_stage', 'disposition': 'fate',
        'fate': 'fate', 'living_status': 'living_status', 'weir_side': 'weir_side',
        'release_side': 'weir_side', 'adipose': 'mark', 'adipose_clipped': 'mark',
        'ventral_clipped': 'mark', 'adipose_fin_clipped': 'mark', 'marks_ventral_fin': 'mark',
        'cwt_scanned': 'mark', 'opercle_left': 'mark', 'opercle_right': 'mark',
        'spawned_out': 'mark', 'clip': 'mark',
    }.get(column, 'no_value')) }}
{% endmacro %}

{% macro word_categories() %}
    {{ return([
        'species', 'run_timing', 'origin', 'sex', 'life_stage', 'mark', 'fate', 'living_status',
        'weir_side', 'no_value'
    ]) }}
{% endmacro %}

{# The kinds that can have many millions of rows. #}
{% macro tag_report_kinds() %}
    {{ return([
        'complete_tag_history', 'handling_history', 'interrogation_detail', 'interrogation_summary',
        'tagging_detail', 'biologic_observations', 'biomark_export', 'biomark_log'
    ]) }}
{% endmacro %}
