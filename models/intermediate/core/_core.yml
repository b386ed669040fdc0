models:
  - name: int_core__estimates
    description: One row for each estimate of any subject, with its draws and diagnostics.
  - name: int_core__metrics
    description: One row for each metric that any subject defines.
  - name: int_core__tables
    description: One row for each table that the intermediate gate waits for.
