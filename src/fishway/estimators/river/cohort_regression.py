"""Travel time or mortality of release cohorts against river conditions (CSS chapter 3).

    transform(response) = b0 + sum of b[k] x[k] + year effect + year's slope x release day + error

The full model is fitted in three forms: with both random effects, with the year effect alone, and
with neither. In the form with the lowest AICc every subset of the covariates is fitted, and
coefficients and fitted values are averaged with Akaike weights. Averaging pulls an uncertain
effect towards zero, so the full model's coefficients are given too.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from fishway.estimators.estimate import Estimate, Floats, Ints, Status
from fishway.estimators.model_averaging import aicc
from fishway.estimators.river.all_subsets import (
    INTERCEPT,
    Subset,
    average_subsets,
    averaged_fit,
    fit_all_subsets,
)
from fishway.estimators.river.covariates import (
    Coefficient,
    Covariates,
    Standing,
    screen_covariates,
    student_estimate,
)
from fishway.estimators.river.mixed_model import MixedModel

METHOD = "aicc_averaged_regression"
FULL_METHOD = "full_model_regression"
RELEASE_DAY = "release_day"
MIN_YEARS = 3
MIN_COHORTS = 8
# With fewer years, conditions cannot be told from whatever else set those years apart.
ENOUGH_YEARS = 6


@dataclass(frozen=True)
class CohortRegression:
    """`fitted` is in the response's own units, and NaN for a cohort that was left out."""

    coefficients: list[Coefficient]
    fitted: Floats
    transformation: str | None = None
    form: str | None = None
    subsets: list[Subset] = field(default_factory=list)
    standing: Standing = field(default_factory=Standing)
    full_coefficients: list[Coefficient] = field(default_factory=list)


def regress_cohorts(
    response: Floats,
    years: Ints,
    candidates: Mapping[str, Floats],
    transformations: tuple[str, ...] = ("log",),
) -> CohortRegression:
    """Given both `log` and `sqrt`, take the one with the higher Box-Cox likelihood.

    A cohort whose response is missing or not positive is left out.
    """
    usable = np.flatnonzero(response > 0)
    covariates = screen_covariates(
        {name: values[usable] for name, values in candidates.items()}, len(usable)
    )
    rows = usable[covariates.is_complete]
    year_count = len(np.unique(years[rows]))
    fitted = np.full(len(response), np.nan)
    if why := too_thin(response[rows], year_count, len(covariates.names)):
        failed = Coefficient(INTERCEPT, Estimate.not_estimable(METHOD, why, "few_years"))
        return CohortRegression(
            [failed], fitted, standing=Standing().marked(Status.NOT_ESTIMABLE, why, "few_years")
        )

    design = covariates.design()
    transformation = max(transformations, key=lambda name: _box_cox(name, response[rows], design))
    transformed = np.log(response[rows]) if transformation == "log" else np.sqrt(response[rows])
    models = {
        form: MixedModel(transformed, design, effects)
        for form, effects in _random_forms(years[rows], covariates).items()
    }
    form = min(models, key=lambda name: _full_aicc(models[name], design.shape[1]))
    subsets = fit_all_subsets(models[form], covariates.names)
    averaged = averaged_fit(models[form], subsets)
    fitted[rows] = np.exp(averaged) if transformation == "log" else np.maximum(averaged, 0) ** 2

    standing = covariates.standing("cohorts", year_count, ENOUGH_YEARS)
    standing = standing.losing(response <= 0, "cohorts are left out for an estimate of 0 or less")

    def coefficients(method: str, among: list[Subset]) -> list[Coefficient]:
        terms = _coefficients(
            method, among, covariates, years[rows], has_year_effect=form != "linear"
        )
        return [term.marked(standing) for term in terms]

    full = replace(max(subsets, key=lambda subset: len(subset.terms)), weight=1.0)
    unshrunk = [replace(term, importance=None) for term in coefficients(FULL_METHOD, [full])]
    return CohortRegression(
        coefficients(METHOD, subsets), fitted, transformation, form, subsets, standing, unshrunk
    )


def too_thin(response: Floats, years: int, terms: int) -> str | None:
    needed = max(MIN_COHORTS, terms + 4)
    if years < MIN_YEARS or len(response) < needed:
        return (
            f"{len(response)} usable cohorts in {years} years; the regression needs {needed} "
            f"cohorts and {MIN_YEARS} years."
        )
    return "Every cohort has the same value." if np.ptp(response) == 0 else None


def _box_cox(transformation: str, response: Floats, design: Floats) -> float:
    """The full model's log likelihood on the response's own scale."""
    root = np.sqrt(response)
    values, slope = (
        (np.log(response), 1 / response) if transformation == "log" else (root, 0.5 / root)
    )
    fit = MixedModel(values, design).fit(range(design.shape[1]))
    return fit.log_likelihood + float(np.log(slope).sum())


def _random_forms(years: Ints, covariates: Covariates) -> dict[str, list[Floats]]:
    by_year = (years[:, None] == np.unique(years)).astype(np.float64)
    cohorts_a_year = by_year.sum(axis=0).mean()
    forms: dict[str, list[Floats]] = {"linear": []}
    # Each random effect needs a year to have cohorts to spare, or it absorbs the error.
    if cohorts_a_year >= 1.5:
        forms["year"] = [by_year]
    if cohorts_a_year >= 2.5 and RELEASE_DAY in covariates.names:
        forms["year_and_day"] = [by_year, by_year * covariates.design((RELEASE_DAY,))[:, 1:]]
    return forms


def _full_aicc(model: MixedModel, columns: int) -> float:
    fit = model.fit(range(columns))
    return aicc(fit.log_likelihood, fit.parameters, model.observations)


def _coefficients(
    method: str,
    subsets: list[Subset],
    covariates: Covariates,
    years: Ints,
    *,
    has_year_effect: bool,
) -> list[Coefficient]:
    averaged = average_subsets(subsets, len(years))
    _, year_of, sizes = np.unique(years, return_inverse=True, return_counts=True)
    freedom = float(len(years) - len(covariates.names) - 1)
    # Years, not cohorts, are the replicates for whatever differs mainly between years.
    year_freedom = min(freedom, len(sizes) - 2) if has_year_effect else freedom

    intercept = averaged[INTERCEPT]
    estimate = student_estimate(method, intercept.coefficient, intercept.se, year_freedom)
    coefficients = [Coefficient(INTERCEPT, estimate)]
    for name, column in zip(covariates.names, covariates.standardised.T, strict=True):
        between = float((np.bincount(year_of, column) ** 2 / sizes).sum() / (column @ column))
        is_yearly = between > 0.5 or name == RELEASE_DAY
        term, sd = averaged[name], covariates.sd(name)
        estimate = student_estimate(
            method, term.coefficient / sd, term.se / sd, year_freedom if is_yearly else freedom
        )
        coefficients.append(covariates.coefficient(name, estimate, term.importance))
    return coefficients + covariates.unusable(method)
