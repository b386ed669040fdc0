- name: Carcass periods are possible once records are summed and strata added
  query: >
    select
      study_id, stratum, period, missed,
      marked <= caught and released <= caught and recaptured_later <= released as is_ordered
    from int_spawners__periods
  expectations:
    - expect_column_values_to_be_between: {column: missed, min_value: 0}
    - expect_column_values_to_be_in_set: {column: is_ordered, value_set: [true]}

- name: Each section is counted once
  query: >
    select concat_ws(', ', species, year, place, season_part) as section from int_spawners__sections
  expectations:
    - expect_column_values_to_be_unique: {column: section}
