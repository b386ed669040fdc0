- name: A run's fish all stop somewhere
  query: >
    select study_id, origin, sum(mean) as share from est_tags__estimates
    where metric = 'share_stopping' group by all
  expectations:
    - expect_column_values_to_be_between: {column: share, min_value: 0.999999, max_value: 1.000001}
