models:
  - name: fit_dam_escapement
    description: One row for each figure of the dam model, by run, origin and week.
  - name: fit_run_reconstruction
    description: One row for each origin, stock and age of a fall Chinook run, and for each of its rates.
