- name: Every estimate is whole and has its standing
  query: >
    select
      study_id, metric, year, place, origin, subgroup, method, lower, upper, interval_level, status,
      concat_ws(chr(31), study_id, metric, year, place, origin, subgroup, method, interval_level) as key,
      metric in (select metric from est_core__metrics) as is_defined,
      study_id is not null and method is not null and status is not null as is_named,
      (estimate is null) = (status = 'not_estimable') as has_figure_if_estimable,
      status = 'ok' or status_note is not null as has_note_unless_ok,
      coalesce(list_bool_and([isfinite(x) for x in [estimate, mean, se, lower, upper]]), true) as is_finite,
      coalesce(lower <= upper, true) and coalesce(se >= 0, true) as is_ordered,
      coalesce(list_count(draws) = 4000 and isfinite(list_sum(draws)), true) as has_all_draws
    from est_core__estimates
  expectations:
    - expect_column_values_to_be_unique: {column: key}
    - expect_column_values_to_be_in_set:
        {column: status, value_set: [ok, minimum, weak, not_converged, not_estimable]}
    - expect_column_values_to_be_between: {column: interval_level, min_value: 0.5, max_value: 1}
    - expect_column_values_to_be_in_set: {column: is_defined, value_set: [true]}
    - expect_column_values_to_be_in_set: {column: is_named, value_set: [true]}
    - expect_column_values_to_be_in_set: {column: has_figure_if_estimable, value_set: [true]}
    - expect_column_values_to_be_in_set: {column: has_note_unless_ok, value_set: [true]}
    - expect_column_values_to_be_in_set: {column: is_finite, value_set: [true]}
    - expect_column_values_to_be_in_set: {column: is_ordered, value_set: [true]}
    - expect_column_values_to_be_in_set: {column: has_all_draws, value_set: [true]}
