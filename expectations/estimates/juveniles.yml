- name: Juvenile survival and its limits are probabilities
  query: >
    select study_id, place, least(estimate, lower) as lowest, greatest(estimate, upper) as highest
    from est_juveniles__estimates
    where method = 'cormack_jolly_seber'
  expectations:
    - expect_column_values_to_be_between: {column: lowest, min_value: 0}
    - expect_column_values_to_be_between: {column: highest, max_value: 1}
