exposures:
  - name: report
    label: The report
    type: dashboard
    owner: {name: fishway}
    description: "`report.html` in the output folder, written by each build that publishes or fails."
    depends_on:
      - ref('adult_conversion_curves')
      - ref('adult_indicators')
      - ref('brood_year_sars')
      - ref('caveat_kinds')
      - ref('caveats')
      - ref('dam_escapement')
      - ref('dam_escapement_by_week')
      - ref('dam_weeks')
      - ref('detection_probabilities')
      - ref('emigrant_abundance')
      - ref('estimates')
      - ref('fish_ledger')
      - ref('gate_results')
      - ref('genetic_trees')
      - ref('group_abundance')
      - ref('input_changes')
      - ref('input_files')
      - ref('input_problems')
      - ref('methods')
      - ref('metrics')
      - ref('network_sites')
      - ref('places')
      - ref('population_abundance')
      - ref('population_escapement')
      - ref('population_places')
      - ref('population_status')
      - ref('populations')
      - ref('publishes')
      - ref('rarefaction_curves')
      - ref('reach_survival')
      - ref('redd_calibration_years')
      - ref('redd_calibrations')
      - ref('redd_distribution')
      - ref('redd_timing')
      - ref('review_queue')
      - ref('revisions')
      - ref('river_fitted_values')
      - ref('rows_set_aside')
      - ref('sampler_diagnostics')
      - ref('site_escapement')
      - ref('site_shares')
      - ref('spawn_timing')
      - ref('studies')
      - ref('study_effort')
      - ref('trap_days')

  - name: exports
    label: Coordinated Assessments tables
    type: application
    owner: {name: fishway}
    description: What `fishway export` writes for the data exchange. Its Parquet files are of every mart.
    depends_on:
      - ref('adult_indicators')
      - ref('draws')
      - ref('emigrant_abundance')
      - ref('estimates')
      - ref('exchange_entries')
      - ref('hydrosystem_estimates')
      - ref('population_abundance')
      - ref('productivity')
      - ref('settings')
      - ref('smolt_equivalents')
      - ref('spawner_abundance')
