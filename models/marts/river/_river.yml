anchors:
  - &study_id {name: study_id, data_type: varchar, description: '{{ doc("study_id") }}'}
  - &place {name: place, data_type: varchar, description: '{{ doc("place") }}'}
  - &method {name: method, data_type: varchar, description: '{{ doc("method") }}'}
  - &estimate {name: estimate, data_type: double, description: '{{ doc("estimate") }}'}
  - &mean {name: mean, data_type: double, description: '{{ doc("mean") }}'}
  - &se {name: se, data_type: double, description: '{{ doc("se") }}'}
  - &lower {name: lower, data_type: double, description: '{{ doc("lower") }}'}
  - &upper {name: upper, data_type: double, description: '{{ doc("upper") }}'}
  - &interval_level {name: interval_level, data_type: double, description: '{{ doc("interval_level") }}'}
  - &status {name: status, data_type: varchar, description: '{{ doc("status") }}'}
  - &status_note {name: status_note, data_type: varchar, description: '{{ doc("status_note") }}'}
  - &response
    name: response
    data_type: varchar
    description: >
      What is modelled: `travel_time`, `mortality`, `mortality_with_mean_gas`,
      `mortality_with_max_gas`, `survival`, `migration_rate`, `conversion`, `detection` or `m_array`.
  - &is_chosen {name: is_chosen, data_type: boolean, description: Whether the study's figures come from this model. Averaged models mark the best.}

models:
  - name: release_cohorts
    description: One row for each study and release cohort, with the river that it met below the start of the reach.
    constraints: [{type: primary_key, columns: [study_id, cohort_start]}]
    columns:
      - *study_id
      - {name: year, data_type: integer, description: The migration year.}
      - {name: cohort_start, data_type: date, description: The cohort's first day at the start of the reach.}
      - {name: cohort_end, data_type: date, description: "Its last day, inclusive."}
      - {name: n_released, data_type: bigint, description: Tagged smolts that left the start in the river.}
      - {name: n_arrivals, data_type: bigint, description: Those detected at the end of the reach.}
      - {name: travel_days, data_type: double, description: Their mean travel time.}
      - {name: travel_days_se, data_type: double, description: Its standard error.}
      - {name: survival, data_type: double, description: Cormack-Jolly-Seber survival through the reach. It can exceed 1.}
      - {name: survival_se, data_type: double, description: "Its standard error, inflated for overdispersion."}
      - {name: overdispersion, data_type: double, description: "The m-array's deviance over its degrees of freedom, or 1 if that is more."}
      - {name: mortality, data_type: double, description: Instantaneous mortality per day.}
      - {name: mortality_se, data_type: double, description: Its standard error.}
      - {name: release_day, data_type: double, description: The day of a common year at the cohort's midpoint.}
      - {name: water_transit_days, data_type: double, description: "Reservoir volume over flow, summed over pools. Like those that follow, null if any dam has a gap."}
      - {name: powerhouse_passages, data_type: double, description: The expected number of powerhouses passed.}
      - {name: spill_proportion, data_type: double, description: "Spill over flow, averaged over dams."}
      - {name: temperature, data_type: double, description: "Degrees Celsius, averaged over dams."}
      - {name: surface_passage_dams, data_type: double, description: The number of dams with a surface passage structure running.}
      - {name: mean_dissolved_gas, data_type: double, description: "Percent saturation, averaged over dams."}
      - {name: max_dissolved_gas, data_type: double, description: The highest of the dams' seven-day means.}
      - *status
      - *status_note

  - name: river_coefficients
    description: One row for each study, response, model and term, with the terms that were left out and why.
    constraints: [{type: primary_key, columns: [study_id, response, model, term]}]
    columns:
      - *study_id
      - *response
      - {name: model, data_type: varchar, description: "The model, and the scale on which its coefficients act."}
      - *is_chosen
      - {name: term, data_type: varchar, description: "A covariate, whose effect is per unit of itself; or another parameter."}
      - {name: importance, data_type: double, description: The summed Akaike weight of the subsets that have the term. One with no effect averages near 0.4.}
      - {name: covariate_mean, data_type: double, description: The value of the covariate at which the intercept holds.}
      - {name: covariate_sd, data_type: double, description: Multiply the estimate by this for a standardised effect.}
      - *method
      - *estimate
      - *mean
      - *se
      - *lower
      - *upper
      - *interval_level
      - *status
      - *status_note

  - name: river_model_rankings
    description: One row for each study, response and candidate model.
    constraints: [{type: primary_key, columns: [study_id, response, model]}]
    columns:
      - *study_id
      - *response
      - {name: model, data_type: varchar, description: "The model's terms, with `s()` for a smooth; or the name of a life-cycle model."}
      - {name: rank, data_type: integer, description: 1 for the best by the criterion.}
      - *is_chosen
      - {name: form, data_type: varchar, description: "The random effects (`linear`, `year`, `year_and_day`), or the size of the spline basis."}
      - {name: parameters, data_type: double, description: "The number of parameters; the effective number for smooths, and pV for DIC."}
      - {name: deviance, data_type: double, description: "Minus twice the log likelihood; its posterior mean for DIC."}
      - {name: criterion, data_type: varchar, description: "`aicc` or `dic` (lower is better), or the leave-one-year-out `index_of_agreement` (higher is better)."}
      - {name: criterion_value, data_type: double, description: The model's score.}
      - {name: distance_from_best, data_type: double, description: How far the score is from the best model's.}
      - {name: weight, data_type: double, description: The Akaike weight.}
      - {name: median_symmetric_accuracy, data_type: double, description: The typical leave-one-year-out error as a percentage.}
      - {name: share_of_groups_fitting, data_type: double, description: The share of release groups whose Freeman-Tukey p-value is between 0.025 and 0.975.}
      - *status
      - *status_note

  - name: river_diagnostics
    description: One row for each study, model and point of a check on it.
    constraints: [{type: primary_key, columns: [study_id, response, model, diagnostic, point]}]
    columns:
      - *study_id
      - *response
      - {name: model, data_type: varchar, description: "As in `river_model_rankings`; for travel time, the distribution of migration rate."}
      - {name: diagnostic, data_type: varchar, description: "`share_arriving` or `quantile` of adults' travel time; `autocorrelation`, `partial_autocorrelation` or `negative_reml` of daily detection."}
      - {name: point, data_type: double, description: "The day of travel, the quantile's probability, the lag in days, or the size of the spline basis."}
      - {name: observed, data_type: double, description: The value in the data or in the model's residuals.}
      - {name: expected, data_type: double, description: Its mean if the model is right.}
      - {name: lower, data_type: double, description: "If the model is right, the value is below this one time in 40."}
      - {name: upper, data_type: double, description: And above this one time in 40.}
      - {name: p_value, data_type: double, description: "The two-sided posterior predictive p-value, for travel time."}

  - name: river_fitted_values
    description: One row for each cohort, return year, day or m-array cell, as observed and as the chosen model fits it.
    columns:
      - *study_id
      - *response
      - {name: year, data_type: integer, description: "The migration or return year; the brood year for `m_array`."}
      - *place
      - {name: subgroup, data_type: varchar, description: "The month and day; or the release group and the cell."}
      - {name: observed, data_type: double, description: "The direct estimate or count, in the response's own units."}
      - {name: fitted, data_type: double, description: "The model's value, with any year effects."}
      - {name: held_out, data_type: double, description: The prediction from the other years alone. For `detection` only.}
      - {name: p_value, data_type: double, description: The release group's Freeman-Tukey p-value. For `m_array` only.}
      - {name: r_squared, data_type: double, description: The squared correlation of observed and fitted over the study's response.}

  - name: daily_dam_passage
    description: One row for each study, day, quantity and method.
    constraints: [{type: primary_key, columns: [study_id, date, quantity, method]}]
    columns:
      - *study_id
      - *place
      - {name: date, data_type: date, description: The day at the dam.}
      - {name: quantity, data_type: varchar, description: "`detection_probability`, or `passage` in smolts."}
      - *method
      - *estimate
      - *mean
      - *se
      - *lower
      - *upper
      - *interval_level
      - *status
      - *status_note

  - name: adult_conversion_curves
    description: One row for each study, quantity and whole day of travel, up to the 99th percentile of arrivals, in an average year.
    constraints: [{type: primary_key, columns: [study_id, quantity, travel_days]}]
    columns:
      - *study_id
      - *place
      - {name: travel_days, data_type: integer, description: Days since the start of the reach.}
      - {name: quantity, data_type: varchar, description: "`conversion` for a fish that takes this long, or the `daily_mortality` of that day."}
      - *method
      - *estimate
      - *mean
      - *se
      - *lower
      - *upper
      - *interval_level
      - *status
      - *status_note
