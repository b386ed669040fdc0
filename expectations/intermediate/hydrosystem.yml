- name: Each tag of a study group has one history
  query: >
    select study_id, sum(n_fish)::bigint as n_fish, count(distinct length(dam_fates)) as n_lengths,
      (select count(distinct tag_code) from int_hydrosystem__fish as fish
       where fish.study_id = histories.study_id and left_out_for is null) as n_tags
    from int_hydrosystem__histories as histories group by study_id
  expectations:
    - expect_column_pair_values_to_be_equal: {column_A: n_fish, column_B: n_tags}
    - expect_column_values_to_be_in_set: {column: n_lengths, value_set: [1]}
