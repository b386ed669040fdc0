models:
  - name: est_hydrosystem__broods
    description: One row for each population and brood year whose smolts mostly have a SAR.
  - name: est_hydrosystem__correlations
    description: The correlation and the mean ratio of each two groups whose overall SARs to one adult site share enough complete years.
  - name: est_hydrosystem__estimates
    description: Every hydrosystem figure, keyed as in the estimates mart.
  - name: est_hydrosystem__figures
    description: One row for each group, migration year and figure, from tags, from elsewhere or pooled.
  - name: est_hydrosystem__regression_years
    description: One row for each group and complete year that has both a TIR and an in-river survival.
  - name: est_hydrosystem__series
    description: One row for each year of each series that is followed over the years.
