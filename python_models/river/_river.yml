models:
  - name: fit_adult_conversion
    description: Adult migration rate and conversion through a reach.
  - name: fit_cohort_regressions
    description: Cohorts' travel time and mortality against river conditions.
  - name: fit_cohort_survival
    description: Each release cohort's survival through its reach.
  - name: fit_dam_passage
    description: Daily detection probability and smolt passage at a dam.
  - name: fit_life_cycle
    description: Survival from release to return.
