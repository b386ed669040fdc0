"""The effects of a dam's operations on detection, allowing for the blur of daily estimates.

A Sandford-Smith estimate averages neighbouring days, so it moves less than the day's operations do
and a regression on them understates their effects. Here each covariate is averaged in the same way:

    logit(estimate) = b0 + sum of b[k] (blur @ x[k]) + AR(2) error
"""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from scipy.special import logit

from fishway.estimators.estimate import Floats, Ints
from fishway.estimators.river.additive_model import AdditiveData, fit_additive_model
from fishway.estimators.river.all_subsets import INTERCEPT
from fishway.estimators.river.covariates import Coefficient, screen_covariates, student_estimate
from fishway.estimators.river.detection_regression import ENOUGH_YEARS, MIN_DAYS, MIN_YEARS
from fishway.estimators.river.sandford_smith import DailyDetection

METHOD = "blur_matched_regression"
# A day is left out if more than this share of its average falls on days with no value.
MAX_UNKNOWN_SHARE = 0.1


def regress_blurred(
    seasons: Mapping[int, DailyDetection], years: Ints, days: Ints, candidates: Mapping[str, Floats]
) -> list[Coefficient]:
    """One row a day. Every usable covariate is in the model; too few days give no coefficients."""
    given = np.column_stack(list(candidates.values()))
    probability, blurred = np.full(len(days), np.nan), np.full(given.shape, np.nan)
    for year, season in seasons.items():
        in_year = np.flatnonzero(years == year)
        _, rows, at = np.intersect1d(days[in_year], season.days, return_indices=True)
        rows, weights = in_year[rows], season.blur[np.ix_(at, at)]
        known = weights @ np.isfinite(given[rows])
        known[known < 1 - MAX_UNKNOWN_SHARE] = np.nan
        blurred[rows] = weights @ np.nan_to_num(given[rows]) / known
        probability[rows] = season.probability[at]

    rows = np.flatnonzero(probability < 1)
    covariates = screen_covariates(dict(zip(candidates, blurred[rows].T, strict=True)), len(rows))
    rows = rows[covariates.is_complete]
    year_count = len(np.unique(years[rows]))
    if year_count < MIN_YEARS or len(rows) < MIN_DAYS:
        return []
    data = AdditiveData(logit(probability[rows]), covariates.design(), [], years[rows], days[rows])
    fit = fit_additive_model(data, order=2)
    scales = np.array([1, *covariates.sds])
    intercept, *effects = (
        student_estimate(METHOD, float(value), float(se), len(rows) - len(scales))
        for value, se in zip(
            fit.coefficients / scales, np.sqrt(np.diag(fit.covariance)) / scales, strict=True
        )
    )
    coefficients = [Coefficient(INTERCEPT, intercept)] + [
        covariates.coefficient(name, effect, None)
        for name, effect in zip(covariates.names, effects, strict=True)
    ]
    standing = covariates.standing("days", year_count, ENOUGH_YEARS)
    return [term.marked(standing) for term in coefficients] + covariates.unusable(METHOD)
