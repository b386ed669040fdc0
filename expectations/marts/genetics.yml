- name: The weeks of a brood add up to its season
  query: >
    select
      study_id,
      sum(weeks.captured_genotypes) = min(season.captured)
      and sum(weeks.recaptured_genotypes) = min(season.recaptured) as is_balanced
    from genetic_recapture_weeks as weeks
    inner join genetic_mark_recapture as season using (study_id)
    where season.method = 'genetic_binomial' and season.status != 'not_estimable'
    group by study_id
  expectations:
    - expect_column_values_to_be_in_set: {column: is_balanced, value_set: [true]}

- name: Every juvenile has two parents
  query: >
    select juvenile_id, count(*) as n_parents, max(confidence) as confidence
    from parentage
    group by juvenile_id
  expectations:
    - expect_column_values_to_be_in_set: {column: n_parents, value_set: [2]}
    - expect_column_values_to_be_between: {column: confidence, min_value: 0, max_value: 1}
