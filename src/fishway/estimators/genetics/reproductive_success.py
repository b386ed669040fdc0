"""Juveniles assigned to each carcass, as a negative-binomial regression with a log link.

As in R's `glm.nb`, the dispersion is at its maximum likelihood, and is held there for the standard
errors. Each effect is reported as a ratio of expected juveniles, with Wald limits.
"""

from __future__ import annotations

import warnings
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import scipy

from fishway.estimators.estimate import Estimate, Floats, Ints, Status

METHOD = "negative_binomial"
ADJUSTED = "negative_binomial_bias_adjusted"
LEAST_PARENTS = 5
PARENTS_PER_TERM = 5
# A covariate that more of the carcasses lack is left out, so that they need not be.
MOST_MISSING = 0.5


@dataclass(frozen=True)
class ReproductiveSuccess:
    """`dispersion` is alpha in variance = mean + alpha mean^2."""

    ratios: dict[str, Estimate]
    p_values: dict[str, float]
    carcasses: int
    dispersion: float | None = None


def reproductive_success(young: Ints, covariates: Mapping[str, Floats]) -> ReproductiveSuccess:
    """Covariates are NaN where unknown."""
    recorded = [name for name, x in covariates.items() if np.isnan(x).mean() <= MOST_MISSING]
    is_complete = np.ones(len(young), dtype=bool)
    for name in recorded:
        is_complete &= ~np.isnan(covariates[name])
    young = young[is_complete]
    parents = np.count_nonzero(young)

    ratios, terms, design = {}, [], np.ones((len(young), 1))
    for name, values in covariates.items():
        wider = np.column_stack([design, values[is_complete]])
        if name not in recorded:
            why = "It is not recorded for most of the carcasses."
        elif parents < LEAST_PARENTS:
            why = f"Fewer than {LEAST_PARENTS} carcasses have juveniles assigned."
        elif np.linalg.matrix_rank(wider[young > 0]) < wider.shape[1]:
            why = "Among carcasses with young, it does not vary apart from the other terms."
        else:
            design = wider
            terms.append(name)
            continue
        ratios[name] = Estimate.not_estimable(METHOD, why)
    if not terms:
        return ReproductiveSuccess(ratios, {}, len(young))

    design[:, 1:] -= design[:, 1:].mean(axis=0)
    fit, dispersion = _fit(young, design)
    for name, effect, se, limits in zip(
        terms, fit.params[1:], fit.bse[1:], fit.conf_int()[1:], strict=True
    ):
        if not fit.converged or np.abs(limits).max() > 30:
            ratios[name] = Estimate.not_estimable(
                METHOD, "The data do not bound this effect.", "not_identified"
            )
            continue
        ratio, lower, upper = np.exp([effect, *limits]).tolist()
        ratios[name] = Estimate(METHOD, ratio, None, float(ratio * se), lower, upper, 0.95)
        if parents < PARENTS_PER_TERM * len(terms):
            note = f"Only {parents} carcasses have juveniles assigned, for {len(terms)} terms."
            ratios[name] = ratios[name].marked(Status.WEAK, note, "few_recaptures")
    p_values = {
        name: float(p_value)
        for name, p_value in zip(terms, fit.pvalues[1:], strict=True)
        if ratios[name].estimate is not None
    }
    return ReproductiveSuccess(ratios, p_values, len(young), dispersion)


def bias_adjusted(ratio: Estimate) -> Estimate:
    """A ratio that is right on the log scale averages high, by half its log's variance."""
    if not (ratio.estimate and ratio.se):
        return replace(ratio, method=ADJUSTED)
    factor = float(np.exp(-((ratio.se / ratio.estimate) ** 2) / 2))
    point = max(ratio.estimate * factor, ratio.lower or 0)
    return replace(ratio, method=ADJUSTED, estimate=point, se=ratio.se * point / ratio.estimate)


def _fit(young: Ints, design: Floats) -> tuple[Any, float]:
    # statsmodels takes seconds to import.
    from statsmodels.genmod.families import NegativeBinomial
    from statsmodels.genmod.generalized_linear_model import GLM

    def given(log_dispersion: float) -> Any:
        return GLM(young, design, NegativeBinomial(alpha=np.exp(log_dispersion))).fit()

    # A fit that fails is caught by the caller's check on its limits.
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        best = scipy.optimize.minimize_scalar(
            lambda value: -given(value).llf, bounds=(-10, 5), method="bounded"
        )
        return given(best.x), float(np.exp(best.x))
