- name: A dam's weeks and origins add up to its run
  query: >
    select
      study_id,
      sum(mean) filter (metric = 'dam_escapement' and origin = 'all') + 1 as run,
      (sum(mean) filter (metric = 'weekly_dam_escapement' and origin = 'all') + 1) / run as of_weeks,
      (sum(mean) filter (metric = 'dam_escapement' and origin != 'all') + 1) / run as of_origins,
      run / (sum(mean) filter (metric = 'dam_ascents') + 1) as of_ascents
    from fit_dam_escapement
    group by study_id
  expectations:
    - expect_column_values_to_be_between: {column: of_weeks, min_value: 0.999999, max_value: 1.000001}
    - expect_column_values_to_be_between: {column: of_origins, min_value: 0.999999, max_value: 1.000001}
    - expect_column_values_to_be_between: {column: of_ascents, min_value: 0, max_value: 1.000001}
