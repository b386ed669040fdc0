models:
  - name: fit_assumed_draws
    description: >
      One row for each figure of a population or stream that has only a standard error, with gamma
      draws of that mean and spread, so that it can be added to others.
  - name: fit_population_status
    description: One row for each population, origin, metric of status, period and method.
