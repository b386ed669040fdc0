models:
  - name: est_river__cohort_mortality
    description: One row for each release cohort, with its survival and its instantaneous mortality.
  - name: est_river__estimates
    description: One row for each estimate of the river studies.
  - name: est_river__results
    description: >
      Every row of every river fit. `record` says which mart a row is for.
