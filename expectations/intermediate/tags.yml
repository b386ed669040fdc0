- name: Every fish has one fate and its events in order
  query: >
    with fish as (
      select run_id, count(*) as n_fish from int_shared__run_tags group by run_id
    ),
    fates as (
      select run_id, count(*) as n_fates, count(distinct tag_code) as n_tags
      from int_shared__fates group by run_id
    ),
    misnumbered as (
      select run_id from int_shared__judged_events group by run_id, tag_code
      having list_sort(list(event_number)) != range(1, count(*) + 1)
    )
    select
      run_id, n_fish, coalesce(n_fates, 0) as n_fates, coalesce(n_tags, 0) as n_tags,
      run_id not in (select run_id from misnumbered) as is_numbered
    from fish left join fates using (run_id)
  expectations:
    - expect_column_pair_values_to_be_equal: {column_A: n_fish, column_B: n_fates}
    - expect_column_pair_values_to_be_equal: {column_A: n_fish, column_B: n_tags}
    - expect_column_values_to_be_in_set: {column: is_numbered, value_set: [true]}
