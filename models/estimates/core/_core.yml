models:
  - name: est_core__estimates
    description: One row for each estimate of any subject, with its draws and diagnostics.
  - name: est_core__metrics
    description: One row for each metric that any subject defines.
