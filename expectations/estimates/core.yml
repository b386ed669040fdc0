- name: Every estimate is whole and has its standing
  query: >
    select
      study_id, metric, year, place, origin, subgroup, method, lower, upper, interval_level, status,
      concat_ws(chr(31), study_id, metric, year, place, origin, subgroup, method, interval_level) as key,
      metric in (select metric from est_core__metrics) as is_defined,
      study_id is not null and method is not null and status is not null as is_named,
      (estimate is null) = (status = 'not_estimable') as has_figure_if_estimable,
      coalesce(list_bool_and([one.seen is not null for one in caveats]), true) as says_what_was_seen,
      list_has_all((select list(caveat) from caveat_definitions), [one.caveat for one in caveats]) as has_known_caveats,
      coalesce(list_bool_and([isfinite(x) for x in [estimate, mean, se, lower, upper]]), true) as is_finite,
      coalesce(lower <= upper, true) and coalesce(se >= 0, true) as is_ordered,
      coalesce(list_count(draws) = 4000 and isfinite(list_sum(draws)), true) as has_all_draws
    from est_core__estimates
  expectations:
    - expect_column_values_to_be_unique: {column: key}
    - expect_column_values_to_be_between: {column: interval_level, min_value: 0.5, max_value: 1}
    - expect_column_values_to_be_in_set: {column: is_defined, value_set: [true]}
    - expect_column_values_to_be_in_set: {column: is_named, value_set: [true]}
    - expect_column_values_to_be_in_set: {column: has_figure_if_estimable, value_set: [true]}
    - expect_column_values_to_be_in_set: {column: says_what_was_seen, value_set: [true]}
    - expect_column_values_to_be_in_set: {column: has_known_caveats, value_set: [true]}
    - expect_column_values_to_be_in_set: {column: is_finite, value_set: [true]}
    - expect_column_values_to_be_in_set: {column: is_ordered, value_set: [true]}
    - expect_column_values_to_be_in_set: {column: has_all_draws, value_set: [true]}

- name: A suspect night is not published while it is held
  query: >
    with judged as (select *, holds and not is_accepted as is_held from est_core__suspicions)
    select is_held, message from (
      select is_held, message, 1 as nth from judged
      union all
      select distinct
        is_held,
        'This night is suspect, and is held. Mend the files or, if the change is right, run '
        || '`fishway accept BASIN ' || night || '`. Then build again.',
        0
      from judged
    )
    order by nth, message
  expectations:
    - expect_column_values_to_be_in_set: {column: is_held, value_set: [false]}

- name: The ledger accounts for every kept row
  query: >
    select
      file, rows_kept,
      (select coalesce(sum(n_rows), 0) from est_core__ledger as ledger where ledger.file = files.file) as rows_accounted
    from stg_core__row_counts as files
  expectations:
    - expect_column_pair_values_to_be_equal: {column_A: rows_kept, column_B: rows_accounted}
