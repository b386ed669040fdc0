- name: Every row set aside is listed
  query: >
    select file, rows_set_aside, (select count(*) from rows_set_aside as listed where listed.file = input_files.file) as rows_listed
    from input_files
  expectations:
    - expect_column_pair_values_to_be_equal: {column_A: rows_set_aside, column_B: rows_listed}
