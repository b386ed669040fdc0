seeds:
  - name: core_settings
    description: This subject's settings, with their defaults and ranges.
