seeds:
  - name: dams
    description: >
      One row for each dam: its DART code and name, and the PTAGIS codes of its adult ladders, of
      the places where adults are tagged at it, and of the routes that take fish back down.
    config:
      column_types:
        dam: varchar
        dam_name: varchar
        ladder_sites: varchar
        tagging_sites: varchar
        fallback_sites: varchar
  - name: dam_metrics
    description: The metrics that this subject estimates, with their units.
  - name: dam_settings
    description: This subject's settings, with their defaults and ranges.
