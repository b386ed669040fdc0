seeds:
  - name: adult_life_histories
    description: >
      One row for each species that gets weir studies: the default longest jack, the oldest age that
      counts as a jack, and the total ages that a brood must have reached to be complete.
    config:
      column_types:
        species: varchar
        jack_length_mm: double
        jack_age: integer
        youngest_age: integer
        oldest_age: integer
  - name: weir_metrics
    description: The metrics that this subject estimates, with their units.
  - name: weir_settings
    description: This subject's settings, with their defaults and ranges.
