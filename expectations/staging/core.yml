- name: The basin's structure is sound and its bad rows are few
  query: >
    select severity, concat_ws(': ', concat_ws(', line ', file, line), message) as message
    from stg_core__problems order by file, line, message
  expectations:
    - expect_column_values_to_be_in_set: {column: severity, value_set: [warning]}

- name: Rows read equal rows kept plus rows set aside
  query: select file, rows_read, rows_kept + rows_set_aside as rows_staged from stg_core__row_counts
  expectations:
    - expect_column_pair_values_to_be_equal: {column_A: rows_read, column_B: rows_staged}
