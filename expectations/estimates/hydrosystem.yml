- name: Shares by route and by ocean age add up to one
  query: >
    select study_id, year, metric, sum(estimate) as total from est_hydrosystem__estimates
    where metric in ('route_share', 'ocean_age_share') and method = 'css' and estimate is not null
    group by all
  expectations:
    - expect_column_values_to_be_between: {column: total, min_value: 0.999999, max_value: 1.000001}
