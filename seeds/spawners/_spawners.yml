seeds:
  - name: published_calibrations
    description: >
      Apparent residence times and females per redd of Lower Columbia fall Chinook, from tables B1
      to B3 of WDFW's 2020 report on spawn years 2010-2017.
    config:
      column_types: {year: integer, mean: double, sd: double}
  - name: published_age_priors
    description: Dirichlet weights on total age, by stock and clip, from table 3 of the same report.
    config:
      column_types: {age_3: double, age_4: double, age_5: double, age_6: double}
  - name: spawner_metrics
    description: The metrics that this subject estimates, with their units.
  - name: spawner_settings
    description: This subject's settings, with their defaults and ranges.
