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

- name: The histories that are fitted hold every fish of the run once
  query: >
    with fitted as (
      select study_id, origin, sum(n_fish)::bigint as n_fitted from int_tags__histories group by all
    )
    select
      study_id, origin, n_fitted,
      (select count(*) from int_shared__run_tags as fish
       where fish.run_id = fitted.study_id and fish.origin = fitted.origin) as n_fish
    from fitted
  expectations:
    - expect_column_pair_values_to_be_equal: {column_A: n_fish, column_B: n_fitted}

- name: A run's total is not a small part of its own tagged fish
  query: >
    select
      total >= n_tags / 10 as is_possible,
      format('Run {} has {} tagged fish of origin {}, but a total of {:g}.', study_id, n_tags, origin, total)
        as message
    from int_tags__given_totals
  advice: Give the total in fish, in the run totals file.
  expectations:
    - expect_column_values_to_be_in_set: {column: is_possible, value_set: [true]}

- name: The populations' sampled fish are of an age that fish reach
  query: >
    select distinct study_id, population, total_age from int_tags__population_samples
    where total_age is not null
  advice: Correct the parents' brood year, or the scale age, in the trap database.
  expectations:
    - expect_column_values_to_be_between: {column: total_age, min_value: 1, max_value: 20}
