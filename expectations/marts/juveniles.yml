- name: A trap's days add up to its strata
  query: >
    select
      study_id,
      abs(coalesce(sum(emigrants), 0) - (
        select coalesce(sum(emigrants), 0) from trap_strata as strata
        where strata.study_id = days.study_id
      )) as fish_apart
    from trap_days as days
    group by study_id
  expectations:
    - expect_column_values_to_be_between: {column: fish_apart, max_value: 0.5}
