seeds:
  - name: default_dam_sites
    description: The dam, estuary, bird colony or ladder that each PTAGIS site stands for.
    config:
      column_types: {site_code: varchar, place: varchar, role: varchar, river_km: double}
  - name: default_monitor_fates
    description: >
      Where a smolt went, by the last monitor to read it at a collector dam. A blank monitor stands
      for any other. The fates were read from the monitors' names, not from the dams' logs.
    config:
      column_types: {site_code: varchar, antenna_group: varchar, fate: varchar}
  - name: default_ocean_ages
    description: >
      The ocean ages that count as adults, the years after migration by whose end returns are taken
      as complete, and the last month in which an adult upriver belongs to the year before.
    config:
      column_types:
        species: varchar
        youngest_adult_age: integer
        oldest_ocean_age: integer
        years_to_complete: integer
        overwinters_until_month: integer
  - name: hydrosystem_metrics
    description: The metrics that this subject estimates, with their units.
  - name: hydrosystem_settings
    description: This subject's settings, with their defaults and ranges.
