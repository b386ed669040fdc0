- name: Every row set aside is listed
  query: >
    select file, rows_set_aside, (select count(*) from rows_set_aside as listed where listed.file = input_files.file) as rows_listed
    from input_files
  expectations:
    - expect_column_pair_values_to_be_equal: {column_A: rows_set_aside, column_B: rows_listed}

- name: The history holds every publish whole
  query: >
    select
      publish_id, n_estimates,
      (select count(*) from estimate_history where publish_id between first_publish and last_publish) as n_kept
    from publishes
  expectations:
    - expect_column_pair_values_to_be_equal: {column_A: n_estimates, column_B: n_kept}
