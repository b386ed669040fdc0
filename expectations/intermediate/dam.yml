- name: A dam's weeks add up
  query: >
    select
      study_id, week_start,
      study_id || chr(31) || week_start as key,
      greatest(day_tags, reascent_tags) <= ladder_tags and rate_tags_trapped <= rate_tags_passing
        as has_parts_within_wholes,
      trap_wild + trap_hatchery + trap_hatchery_no_clip <= trap_catch as has_origins_within_catch,
      (window_count is null) = (window_coverage = 0) as keeps_missing_apart_from_zero,
      (rate_source is not null) = (least(rate_trapped, rate_missed) > 0) as has_rate_if_used
    from int_dam__weeks
  expectations:
    - expect_column_values_to_be_unique: {column: key}
    - expect_column_values_to_be_in_set: {column: has_parts_within_wholes, value_set: [true]}
    - expect_column_values_to_be_in_set: {column: has_origins_within_catch, value_set: [true]}
    - expect_column_values_to_be_in_set: {column: keeps_missing_apart_from_zero, value_set: [true]}
    - expect_column_values_to_be_in_set: {column: has_rate_if_used, value_set: [true]}

- name: The fish of a reconstructed run are of an age that fish reach
  query: select distinct study_id, total_age from int_dam__trap_groups where total_age is not null
  advice: Correct the parents' brood year, or the scale age, in the trap database.
  expectations:
    - expect_column_values_to_be_between: {column: total_age, min_value: 1, max_value: 20}
