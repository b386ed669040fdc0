seeds:
  - name: days_without_barging
    description: When a collector's raceways emptied into the river, as DART gives it.
    config:
      column_types: {site_code: varchar, starts_at: timestamp, ends_at: timestamp}
  - name: default_dam_sites
    description: >
      The dam, spillway, barge, estuary, bird colony or ladder that each PTAGIS site stands for. An
      adult at a ladder has passed its `ladders_below`.
    config:
      column_types: {site_code: varchar, place: varchar, role: varchar, river_km: double, ladders_below: varchar}
  - name: default_monitor_fates
    description: >
      Where a smolt went, by the last monitor to read it at a collector dam. A blank monitor stands
      for any other.
    config:
      column_types: {site_code: varchar, antenna_group: varchar, fate: varchar}
  - name: default_ocean_ages
    description: >
      The ocean ages that count as adults, the years after migration by whose end returns are taken
      as complete, and the last month in which an adult upriver belongs to the year before. A
      smolt may leave up to `years_held_over` after its first spring with a tag.
    config:
      column_types:
        species: varchar
        youngest_adult_age: integer
        oldest_ocean_age: integer
        years_to_complete: integer
        overwinters_until_month: integer
        years_held_over: integer
  - name: hydrosystem_metrics
    description: The metrics that this subject estimates, with their units.
  - name: hydrosystem_settings
    description: This subject's settings, with their defaults and ranges.
