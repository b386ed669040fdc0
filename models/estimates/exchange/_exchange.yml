models:
  - name: est_exchange__estimates
    description: >
      One row for each estimate that the exchange's tables need beyond what the subjects measure: PNI
      with its hatchery-origin spawners, the surveys' age shares, survival from trap to dam, and
      presmolts by calendar year.
