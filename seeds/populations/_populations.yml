seeds:
  - name: population_metrics
    description: The metrics that this subject estimates, with their units.
  - name: population_settings
    description: The settings of this subject, with their defaults.
