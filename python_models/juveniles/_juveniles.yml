models:
  - name: fit_emigrants
    description: One row for each trap study's emigrants, by life stage and in all.
  - name: fit_juvenile_growth
    description: One row for each brood and coefficient of its growth curve.
  - name: fit_juvenile_survival
    description: One row for each juvenile run's survival or detection.
