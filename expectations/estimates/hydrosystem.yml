- name: Shares by route and by ocean age add up to one
  query: >
    select study_id, year, metric, sum(estimate) as total from est_hydrosystem__estimates
    where metric in ('route_share', 'ocean_age_share') and method = 'css' and estimate is not null
    group by all
  expectations:
    - expect_column_values_to_be_between: {column: total, min_value: 0.999999, max_value: 1.000001}

- name: A regression on in-river survival has each year once, above zero
  query: >
    select concat_ws(' ', study_id, group_id, year) as key, least(tir, in_river_survival) as lowest
    from est_hydrosystem__regression_years
  advice: Give each group one TIR and one in-river survival in a year.
  expectations:
    - expect_column_values_to_be_unique: {column: key}
    - expect_column_values_to_be_between: {column: lowest, min_value: 0, strict_min: true}
