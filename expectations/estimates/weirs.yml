- name: Adult indicators are in range and have one preferred method
  query: >
    select
      study_id, metric, origin, subgroup, method, lower,
      count(*) filter (is_preferred) over (partition by study_id, metric, origin, subgroup) as n_preferred,
      if(metric in (select metric from est_core__metrics where unit = 'proportion'), upper, null) as upper_share,
      coalesce(estimate between lower and upper, true) as is_within_limits
    from est_weirs__indicators
  expectations:
    - expect_column_values_to_be_between: {column: n_preferred, max_value: 1}
    - expect_column_values_to_be_between: {column: lower, min_value: 0}
    - expect_column_values_to_be_between: {column: upper_share, max_value: 1}
    - expect_column_values_to_be_in_set: {column: is_within_limits, value_set: [true]}
