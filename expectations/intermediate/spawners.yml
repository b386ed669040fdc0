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

- name: Two stocks are split within their own season
  query: >
    select
      abs(year(split_date) - year) as years_off,
      format(
        'The {} at {} in {} are split on {}, which is in another season. Correct the split_date in the '
        || 'spawner methods file.', species, place, year, split_date
      ) as message
    from int_spawners__sections where split_date is not null and season_part != 'all'
  expectations:
    - expect_column_values_to_be_between: {column: years_off, max_value: 1}

- name: Every fish of a two-sample study is in one of its samples
  query: >
    select study_id, is_tagged or is_recovered as is_sampled, coalesce(release_week <= recovery_week, true) as is_ordered
    from int_spawners__tagged_fish
  expectations:
    - expect_column_values_to_be_in_set: {column: is_sampled, value_set: [true]}
    - expect_column_values_to_be_in_set: {column: is_ordered, value_set: [true]}

- name: The stocks of a live count add up to it
  query: >
    select
      study_id,
      abs(sum(if(season_part = 'all', -fish_days, fish_days))) / (1 + max(fish_days)) as gap
    from int_spawners__live_studies where split_date is not null
    group by study_id
  expectations:
    - expect_column_values_to_be_between: {column: gap, max_value: 0.000001}
