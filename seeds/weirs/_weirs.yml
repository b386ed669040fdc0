seeds:
  - name: weir_metrics
    description: The metrics that this subject estimates, with their units.
  - name: weir_settings
    description: This subject's settings, with their defaults and ranges.
