- name: Weir tallies can be true
  query: >
    select study_id, scheme, stratum, captured, recaptured, marked, removed
    from int_weirs__strata
  expectations:
    - expect_compound_columns_to_be_unique: {column_list: [study_id, scheme, stratum]}
    - expect_column_pair_values_a_to_be_greater_than_b:
        {column_A: captured, column_B: recaptured, or_equal: true}
    - expect_column_values_to_be_between: {column: marked, min_value: 0}
    - expect_column_values_to_be_between: {column: removed, min_value: 0}
