seeds:
  - name: population_metrics
    description: The metrics that this subject estimates, with their units.
