models:
  - name: fit_branch_occupancy
    description: One row for each share past or stopping at a site, and each node's detection, by run.
  - name: fit_run_totals
    description: One row for each run and origin that is given a total, with its draws.
  - name: fit_sex_and_age
    description: One row for each population's female share, and its share of each age, by run and origin.
  - name: fit_tagged_origins
    description: >
      One row for each run at a dam and origin, with that origin's share of its tagged fish.
