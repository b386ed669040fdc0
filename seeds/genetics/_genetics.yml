seeds:
  - name: genetics_metrics
    description: The metrics that this subject estimates, with their units.
  - name: genetics_settings
    description: This subject's settings, with their defaults and ranges.
    config:
      column_types: {default_value: double}
