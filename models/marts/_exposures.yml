exposures:
  - name: report
    label: The report
    type: dashboard
    owner: {name: fishway}
    description: "`report.html` in the output folder, written by each build that publishes or fails."
    depends_on:
      - ref('adult_indicators')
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
      - ref('hydrosystem_estimates')
      - ref('input_changes')
      - ref('input_files')
      - ref('input_problems')
      - ref('metrics')
      - ref('network_sites')
      - ref('population_abundance')
      - ref('population_escapement')
      - ref('publishes')
      - ref('reach_survival')
      - ref('redd_timing')
      - ref('review_queue')
      - ref('revisions')
      - ref('rows_set_aside')
      - ref('sampler_diagnostics')
      - ref('site_escapement')
      - ref('study_effort')
      - ref('site_shares')
      - ref('spawn_timing')
      - ref('spawner_abundance')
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
