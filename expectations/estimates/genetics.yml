- name: Stock shares add up to one
  query: >
    select study_id, metric, place, method, sum(estimate) as total
    from est_genetics__estimates
    where metric in ('stock_proportion', 'assigned_stock_share')
    group by all
  expectations:
    - expect_column_values_to_be_between: {column: total, min_value: 0.999999, max_value: 1.000001}
