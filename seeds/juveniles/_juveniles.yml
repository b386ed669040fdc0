seeds:
  - name: juvenile_life_stages
    description: >
      One row for each season of a life stage, unless the basin gives its own for that species.
      `Other` stands for any species without rows.
    config:
      column_types:
        species: varchar
        life_stage: varchar
        start_month: bigint
        start_day: bigint
        end_month: bigint
        end_day: bigint
        year_basis: varchar
        years_after: bigint
        spawn_month: bigint
        counted_with: varchar
        p4_comments: varchar
        min_length_mm: double
        max_length_mm: double
  - name: juvenile_metrics
    description: The metrics that this subject estimates, with their units.
  - name: juvenile_settings
    description: This subject's settings, with their defaults and ranges.
