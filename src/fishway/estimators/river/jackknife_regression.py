"""A cohort's mean response against river conditions, with errors from leaving out each year.

    log(mean response) = b0 + sum of b[k] x[k]

The coefficients solve quasi-Poisson estimating equations in which a year's cohorts are correlated.
No response is logged, so a noisy mortality of zero or less counts as it stands. The correlation
only weights the cohorts: the jackknife's errors hold whatever the year effects really are.
"""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import scipy

from fishway.estimators.estimate import Estimate, Floats, Ints
from fishway.estimators.river.all_subsets import INTERCEPT
from fishway.estimators.river.cohort_regression import ENOUGH_YEARS, too_thin
from fishway.estimators.river.covariates import Coefficient, screen_covariates, student_estimate

METHOD = "year_jackknife_regression"
WORKING_CORRELATION = 0.5


def regress_by_jackknife(
    response: Floats, years: Ints, candidates: Mapping[str, Floats]
) -> list[Coefficient]:
    """Every usable covariate is in the model. Too few cohorts give no coefficients."""
    rows = np.flatnonzero(np.isfinite(response))
    covariates = screen_covariates({name: x[rows] for name, x in candidates.items()}, len(rows))
    rows = rows[covariates.is_complete]
    response, years, design = response[rows], years[rows], covariates.design()
    distinct = np.unique(years)
    if too_thin(response, len(distinct), len(covariates.names)):
        return []

    samples = [np.ones(len(years), dtype=bool), *(years != year for year in distinct)]
    whole, *parts = (_solve(response[kept], design[kept], years[kept]) for kept in samples)
    errors = np.sqrt((len(distinct) - 1) * np.mean((parts - whole) ** 2, axis=0))
    scales, why = np.array([1, *covariates.sds]), "It cannot be estimated without one of the years."
    intercept, *effects = (
        student_estimate(METHOD, float(value), float(se), len(distinct) - 1)
        if np.isfinite(se)
        else Estimate.not_estimable(METHOD, why, "few_years")
        for value, se in zip(whole / scales, errors / scales, strict=True)
    )
    coefficients = [Coefficient(INTERCEPT, intercept)] + [
        covariates.coefficient(name, effect, None)
        for name, effect in zip(covariates.names, effects, strict=True)
    ]
    standing = covariates.standing("cohorts", len(distinct), ENOUGH_YEARS)
    return [term.marked(standing) for term in coefficients] + covariates.unusable(METHOD)


def _solve(response: Floats, design: Floats, years: Ints) -> Floats:
    """NaN for each coefficient that these cohorts do not determine."""
    if response.mean() <= 0:
        return np.full(design.shape[1], np.nan)
    _, singular, directions = np.linalg.svd(design, full_matrices=False)
    basis = directions[singular > 1e-8 * singular[0]].T
    reduced, scaled = design @ basis, response / response.mean()
    correlation = WORKING_CORRELATION * (years[:, None] == years)
    np.fill_diagonal(correlation, 1)
    precision = np.linalg.inv(correlation)

    def score(position: Floats) -> Floats:
        spread = np.exp(reduced @ position / 2)
        return (reduced.T * spread) @ precision @ (scaled / spread - spread)

    with np.errstate(all="ignore"):
        solution = scipy.optimize.root(score, np.zeros(basis.shape[1]))
    coefficients = basis @ solution.x
    coefficients[0] += np.log(response.mean())
    is_solved = np.abs(solution.fun).max() < 1e-6 * len(response)
    return np.where(is_solved & np.isclose((basis**2).sum(axis=1), 1), coefficients, np.nan)
