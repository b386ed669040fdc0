- name: Every file is recognised and readable
  query: >
    select severity, concat_ws(': ', file, message) as message from raw_problems order by file
  expectations:
    - expect_column_values_to_be_in_set: {column: severity, value_set: [warning]}

- name: Every file is listed once
  query: select file from raw_files
  advice: Two files have names that differ only in how an accent is stored. Rename one.
  expectations:
    - expect_column_values_to_be_unique: {column: file}
