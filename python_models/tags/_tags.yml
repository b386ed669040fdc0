models:
  - name: fit_branch_occupancy
    description: One row for each share past or stopping at a site, and each node's detection, by run.
  - name: fit_run_totals
    description: One row for each run and origin that is given a total, with its draws.
