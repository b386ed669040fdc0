- name: Each tag of a study group has one history
  query: >
    select study_id, sum(n_fish)::bigint as n_fish, count(distinct length(dam_fates)) as n_lengths,
      (select count(distinct tag_code) from int_hydrosystem__fish as fish
       where fish.study_id = histories.study_id and left_out_for is null) as n_tags
    from int_hydrosystem__histories as histories group by study_id
  expectations:
    - expect_column_pair_values_to_be_equal: {column_A: n_fish, column_B: n_tags}
    - expect_column_values_to_be_in_set: {column: n_lengths, value_set: [1]}

- name: A study group's histories are those that a fish can have
  query: >
    select
      study_id, ocean_age,
      regexp_full_match(dam_fates, '[0-4]+') as has_known_fates,
      ocean_age > 0 or not contains(ladders_passed, '1') as is_aged_if_back
    from int_hydrosystem__histories
  expectations:
    - expect_column_values_to_be_between: {column: ocean_age, min_value: 0}
    - expect_column_values_to_be_in_set: {column: has_known_fates, value_set: [true]}
    - expect_column_values_to_be_in_set: {column: is_aged_if_back, value_set: [true]}
