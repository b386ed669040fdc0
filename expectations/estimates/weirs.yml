- name: Adult indicators are in range and have one preferred method
  query: >
    select
      study_id, metric, origin, subgroup, method, lower,
      count(*) filter (is_preferred) over (partition by study_id, metric, origin, subgroup) as n_preferred,
      if(metric in (select metric from est_core__metrics where unit = 'proportion'), upper, null) as upper_share
    from est_weirs__indicators
  expectations:
    - expect_column_values_to_be_between: {column: n_preferred, max_value: 1}
    - expect_column_values_to_be_between: {column: lower, min_value: 0}
    - expect_column_values_to_be_between: {column: upper_share, max_value: 1}

- name: No sound figure is under the weir's own count
  query: >
    select figures.study_id, figures.metric, figures.method, figures.estimate - seasons.passed as margin
    from est_weirs__indicators as figures
    inner join int_weirs__trap_seasons as seasons using (study_id)
    where
      figures.metric in ('upstream_abundance', 'tributary_escapement')
      and (figures.origin, figures.subgroup) = ('all', 'all') and status_of(figures.caveats) = 'ok'
  expectations:
    - expect_column_values_to_be_between: {column: margin, min_value: -0.5}
