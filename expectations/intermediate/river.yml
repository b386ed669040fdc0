- name: A release cohort's arrivals are among its releases, and took time
  query: select n_released, n_arrivals, travel_days from int_river__cohorts
  expectations:
    - expect_column_pair_values_a_to_be_greater_than_b:
        {column_A: n_released, column_B: n_arrivals, or_equal: true}
    - expect_column_values_to_be_between: {column: travel_days, min_value: 0, strict_min: true}

- name: An adult enters a reach once
  query: >
    select study_id, count(*) as n_rows, count(distinct tag_code) as n_fish, min(travel_days) as least_days
    from int_river__adults group by study_id
  expectations:
    - expect_column_pair_values_to_be_equal: {column_A: n_rows, column_B: n_fish}
    - expect_column_values_to_be_between: {column: least_days, min_value: 0, strict_min: true}

- name: A life cycle's fish move on, and keep the ocean age at which they return
  query: >
    select
      coalesce(next_occasion > release_occasion, true) as moves_on,
      next_occasion is null or release_ocean_age in (0, next_ocean_age) as keeps_age,
      next_ocean_age <= ocean_ages as is_due
    from int_river__life_cycle_m_arrays group by all
  expectations:
    - expect_column_values_to_be_in_set: {column: moves_on, value_set: [true]}
    - expect_column_values_to_be_in_set: {column: keeps_age, value_set: [true]}
    - expect_column_values_to_be_in_set: {column: is_due, value_set: [true]}

- name: A cohort's m-array starts with every fish of the cohort
  query: >
    select
      study_id, cohort_start, n_released,
      (select coalesce(sum(n_fish), 0)::bigint from int_river__cohort_m_arrays as cells
       where (cells.study_id, cells.cohort_start, cells.release_occasion)
         = (cohorts.study_id, cohorts.cohort_start, 0)) as n_in_cells
    from int_river__cohorts as cohorts
  expectations:
    - expect_column_pair_values_to_be_equal: {column_A: n_released, column_B: n_in_cells}

- name: A day's collection is one that a dam could make
  query: select study_id, date, collected from int_river__dam_days
  advice: Check that day's count, and that its sample rate is a proportion.
  expectations:
    - expect_column_values_to_be_between: {column: collected, min_value: 0, max_value: 1000000000}

- name: A smolt is at a dam before it is below it
  query: select study_id, downstream_date - dam_date as days from int_river__downstream_sightings
  expectations:
    - expect_column_values_to_be_between: {column: days, min_value: 0}
