- name: Trap strata keep every fish that was caught
  query: >
    select
      (select coalesce(sum(unmarked_catch), 0) from int_juveniles__strata)
      - (select coalesce(sum(unmarked_catch), 0) from int_juveniles__fish where origin = 'wild')
      - (
        select coalesce(sum(unmarked_catch), 0) from stg_juveniles__trap_strata
        where _fault is null and _ignored is null
      ) as fish_gained
  expectations:
    - expect_column_values_to_be_between: {column: fish_gained, min_value: 0, max_value: 0}

- name: No occasion of an m-array releases more fish than it detected
  query: >
    select study_id, origin, occasion, sum(change)::bigint as fish_removed
    from (
      select
        study_id, origin,
        unnest([release_occasion, next_occasion]) as occasion, unnest([-n_fish, n_fish]) as change
      from int_juveniles__m_arrays
    )
    where occasion > 0
    group by all
  expectations:
    - expect_column_values_to_be_between: {column: fish_removed, min_value: 0}

- name: A trap's strata hold counts that can be expanded
  query: >
    select study_id, life_stage, stratum, unmarked_catch + filled_catch as catch
    from int_juveniles__strata
  advice: Check the trap's dates and counts.
  expectations:
    - expect_column_values_to_be_between: {column: catch, min_value: 0, max_value: 1000000000}

- name: A growth curve is given lengths in millimetres
  query: select study_id, list_min(mean_lengths) as least, list_max(mean_lengths) as most from int_juveniles__growth
  expectations:
    - expect_column_values_to_be_between: {column: least, min_value: 18}
    - expect_column_values_to_be_between: {column: most, max_value: 700}
