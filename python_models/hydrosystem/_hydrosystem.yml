models:
  - name: fit_comparative_survival
    description: One row for each study group, migration year and figure.
  - name: fit_sar_productivity
    description: Each population's line of productivity on brood-year SAR.
  - name: fit_series_means
    description: One row for each series of yearly figures, convention and kind of mean.
  - name: fit_supplied_series
    description: One row for each figure that was estimated elsewhere, or follows from those that were.
  - name: fit_tir_regression
    description: One row for each coefficient, break-even point, prediction and candidate model of each regression.
