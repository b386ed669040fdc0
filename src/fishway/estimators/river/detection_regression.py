"""Daily detection probability at a dam, predicted from its operations (CSS chapter 8).

Forward selection by AIC picks the terms of a linear model for logit(probability). It is then set
against additive models that smooth its continuous terms, and against AR(1) and AR(2) errors. Each
model predicts every year from the others, and the highest index of agreement wins.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import combinations

import numpy as np
from scipy.special import expit, logit

from fishway.estimators.estimate import Bools, Estimate, Floats, Ints, Status
from fishway.estimators.river.additive_model import (
    AdditiveData,
    AdditiveFit,
    fit_additive_model,
    whiten,
)
from fishway.estimators.river.all_subsets import (
    INTERCEPT,
    average_subsets,
    fit_all_subsets,
    select_forward,
)
from fishway.estimators.river.covariates import (
    Coefficient,
    Covariates,
    Standing,
    screen_covariates,
    student_estimate,
)
from fishway.estimators.river.mixed_model import MixedModel
from fishway.estimators.river.model_checks import Check, check_serial_correlation
from fishway.estimators.river.prediction_scores import index_of_agreement, median_symmetric_accuracy
from fishway.estimators.river.thin_plate import ThinPlateSpline

METHOD = "logit_regression"
MIN_YEARS = 3
ENOUGH_YEARS = 6
MIN_DAYS = 30
MAX_SMOOTHS = 3
# Ignoring this much serial correlation shortens intervals by about a tenth.
TOLERATED_CORRELATION = 0.1
BASIS_DIMENSIONS = (10, 18, 26)
# A larger basis must lower the restricted deviance by this much to be worth having.
WORTHWHILE_DEVIANCE = 2.0


@dataclass(frozen=True)
class DetectionModel:
    """`predicted` covers every day with covariates; `held_out` those that were fitted."""

    terms: tuple[str, ...]
    smoothed: tuple[str, ...]
    basis_dimension: int | None
    order: int
    fit: AdditiveFit
    coefficients: list[Coefficient]
    predicted: Floats
    prediction_sd: Floats
    held_out: Floats
    index_of_agreement: float
    median_symmetric_accuracy: float
    checks: list[Check] = field(default_factory=list)

    @property
    def name(self) -> str:
        terms = [f"s({term})" if term in self.smoothed else term for term in self.terms]
        return (" + ".join(terms) or INTERCEPT) + (f", AR({self.order})" if self.order else "")


@dataclass(frozen=True)
class DetectionRegression:
    """Models are best first. `passed_over` holds the covariates that are in none of them."""

    models: list[DetectionModel] = field(default_factory=list)
    passed_over: list[Coefficient] = field(default_factory=list)
    standing: Standing = field(default_factory=Standing)


def regress_detection(
    probability: Floats,
    years: Ints,
    days: Ints,
    candidates: Mapping[str, Floats],
    *,
    max_smooths: int = MAX_SMOOTHS,
) -> DetectionRegression:
    """One row a day. Days whose probability is NaN, 0 or 1 are predicted but not fitted."""
    is_estimated = (probability > 0) & (probability < 1)
    covariates = screen_covariates(
        {name: values[is_estimated] for name, values in candidates.items()}, int(is_estimated.sum())
    )
    is_fitted = is_estimated.copy()
    is_fitted[is_estimated] = covariates.is_complete
    year_count = len(np.unique(years[is_fitted]))
    if year_count < MIN_YEARS or is_fitted.sum() < MIN_DAYS:
        why = (
            f"{is_fitted.sum()} days in {year_count} years have a detection probability and river "
            f"data; prediction needs {MIN_DAYS} days and {MIN_YEARS} years."
        )
        return DetectionRegression(
            standing=Standing().marked(Status.NOT_ESTIMABLE, why, "few_years")
        )

    series = _Series(probability, years, days, candidates, covariates, is_fitted)
    models = [series.model((), order) for order in (0, 1, 2)]
    smoothable = series.smoothable()[:max_smooths]
    additive = [
        series.model(smoothed, 0)
        for size in range(1, len(smoothable) + 1)
        for smoothed in combinations(smoothable, size)
    ]
    if additive:
        best = max(additive, key=lambda model: model.index_of_agreement)
        models += additive + [series.model(best.smoothed, order) for order in (1, 2)]
    models.sort(key=lambda model: -model.index_of_agreement)

    standing = covariates.standing("days", year_count, ENOUGH_YEARS)
    return DetectionRegression(models, series.passed_over(), standing)


@dataclass
class _Series:
    probability: Floats
    years: Ints
    days: Ints
    candidates: Mapping[str, Floats]
    covariates: Covariates
    is_fitted: Bools

    def __post_init__(self) -> None:
        response = logit(self.probability[self.is_fitted])
        design, names = self.covariates.design(), self.covariates.names
        self.terms = select_forward(fit_all_subsets(MixedModel(response, design), names)).terms
        # Serial errors make any slowly drifting covariate look important, so they are taken out.
        full = AdditiveData(
            response, design, [], self.years[self.is_fitted], self.days[self.is_fitted]
        )
        self.correlation = float(fit_additive_model(full, order=1).autoregression[0])
        whitened = whiten(full, np.array([self.correlation]))
        subsets = fit_all_subsets(MixedModel(whitened[:, -1], whitened[:, :-1]), names)
        self.averaged = average_subsets(subsets, len(response))
        self.columns = {
            name: (self.candidates[name] - self.covariates.mean(name)) / self.covariates.sd(name)
            for name in self.terms
        }
        self.bases: dict[tuple[str, int], Floats] = {}

    def smoothable(self) -> list[str]:
        """The terms with enough distinct values for a spline, strongest first."""
        names = [name for name in self.terms if self._distinct(name) >= 2 * BASIS_DIMENSIONS[0]]
        return sorted(names, key=lambda name: -abs(self.averaged[name].coefficient))

    def passed_over(self) -> list[Coefficient]:
        unselected = Estimate.not_estimable(METHOD, "Left out: it does not lower AIC.")
        return [
            self.covariates.coefficient(name, unselected, self.averaged[name].importance)
            for name in self.covariates.names
            if name not in self.terms
        ] + self.covariates.unusable(METHOD)

    def model(self, smoothed: tuple[str, ...], order: int) -> DetectionModel:
        deviances = self._restricted_deviances(smoothed) if smoothed else {}
        dimension = _settled(deviances) if smoothed else None
        every_day = self._data(smoothed, dimension or 0)
        data = every_day.only(self.is_fitted)
        fit = fit_additive_model(data, order)
        design = every_day.design
        variance = ((design @ fit.covariance) * design).sum(axis=1) + fit.residual_sd**2
        held_out = np.full(len(self.days), np.nan)
        held_out[self.is_fitted] = expit(_leave_each_year_out(data, order, fit.tuning))
        pairs = held_out[self.is_fitted], self.probability[self.is_fitted]
        checks = []
        # The basis is chosen with independent errors, and AR models expect correlated residuals.
        if not order:
            residuals = data.response - data.design @ fit.coefficients
            checks = check_serial_correlation(residuals, data.years, data.days)
            checks += [Check("negative_reml", size, value / 2) for size, value in deviances.items()]
        return DetectionModel(
            self.terms,
            smoothed,
            dimension,
            order,
            fit,
            self._coefficients(fit, smoothed),
            expit(design @ fit.coefficients),
            np.sqrt(variance),
            held_out,
            index_of_agreement(*pairs),
            median_symmetric_accuracy(*pairs),
            checks,
        )

    def _distinct(self, name: str) -> int:
        return len(np.unique(self.columns[name][self.is_fitted]))

    def _restricted_deviances(self, smoothed: tuple[str, ...]) -> dict[int, float]:
        return {
            size: fit_additive_model(
                self._data(smoothed, size).only(self.is_fitted)
            ).restricted_deviance
            for size in BASIS_DIMENSIONS
            if 2 * size <= min(map(self._distinct, smoothed))
        }

    def _data(self, smoothed: tuple[str, ...], dimension: int) -> AdditiveData:
        for name in smoothed:
            if (name, dimension) not in self.bases:
                spline = ThinPlateSpline.through(self.columns[name][self.is_fitted], dimension)
                self.bases[name, dimension] = spline.columns(self.columns[name])
        linear = [self.columns[name] for name in self.terms if name not in smoothed]
        return AdditiveData(
            logit(self.probability),
            np.column_stack([np.ones(len(self.days)), *linear]),
            [self.bases[name, dimension] for name in smoothed],
            self.years,
            self.days,
        )

    def _coefficients(self, fit: AdditiveFit, smoothed: tuple[str, ...]) -> list[Coefficient]:
        freedom = self.is_fitted.sum() - fit.effective_parameters
        errors = np.sqrt(np.diag(fit.covariance))
        order = len(fit.autoregression)
        method = f"{METHOD}_ar{order}" if order else METHOD

        def estimate(column: int, sd: float) -> Estimate:
            value, se = float(fit.coefficients[column] / sd), float(errors[column] / sd)
            result = student_estimate(method, value, se, freedom)
            if self.correlation > TOLERATED_CORRELATION and not order:
                note = (
                    f"Errors are serially correlated ({self.correlation:.2f}); see the AR models."
                )
                return result.marked(Status.WEAK, note, "no_interval", mend="Use an AR model.")
            return result

        linear = [name for name in self.terms if name not in smoothed]
        return [Coefficient(INTERCEPT, estimate(0, 1))] + [
            self.covariates.coefficient(
                name, estimate(column, self.covariates.sd(name)), self.averaged[name].importance
            )
            for column, name in enumerate(linear, start=1)
        ]


def _settled(deviances: Mapping[int, float]) -> int:
    """The smallest basis at which the restricted likelihood has settled."""
    settled = min(deviances.values()) + WORTHWHILE_DEVIANCE
    return min(size for size, deviance in deviances.items() if deviance <= settled)


def _leave_each_year_out(data: AdditiveData, order: int, start: Floats) -> Floats:
    predicted = np.empty(len(data.response))
    for year in np.unique(data.years):
        is_held = data.years == year
        # A structure that only the held year had cannot be estimated from the others.
        linear = data.linear[:, _independent_columns(data.linear[~is_held])]
        fold = AdditiveData(data.response, linear, data.smooths, data.years, data.days)
        fit = fit_additive_model(fold.only(~is_held), order, start)
        predicted[is_held] = fold.design[is_held] @ fit.coefficients
    return predicted


def _independent_columns(design: Floats) -> list[int]:
    """Each column that adds to those before it."""
    kept: list[int] = []
    for column in range(design.shape[1]):
        if np.linalg.matrix_rank(design[:, [*kept, column]]) > len(kept):
            kept.append(column)
    return kept
