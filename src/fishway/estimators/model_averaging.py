"""Multi-model inference by AICc, after Burnham and Anderson (2002)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fishway.estimators.estimate import Floats


@dataclass(frozen=True)
class AveragedTerm:
    coefficient: float
    se: float
    importance: float


def aicc(log_likelihood: float, parameters: int, observations: float) -> float:
    """Infinite, and so of no weight, where the observations are too few for the model.

    Count every estimated parameter, variances included.
    """
    spare = observations - parameters - 1
    if spare <= 0:
        return float("inf")
    return -2 * log_likelihood + 2 * parameters + 2 * parameters * (parameters + 1) / spare


def akaike_weights(criteria: ArrayLike) -> Floats:
    """Each model's share of the evidence. A criterion that is not finite gets none."""
    values = np.asarray(criteria, dtype=np.float64)
    usable = np.isfinite(values)
    if not usable.any():
        raise ValueError("no candidate model has a finite AICc")
    support = np.exp(-(np.where(usable, values, np.inf) - values[usable].min()) / 2)
    return np.asarray(support / support.sum())


def average_estimates(
    weights: ArrayLike, estimates: ArrayLike, standard_errors: ArrayLike
) -> tuple[Floats, Floats]:
    """The weighted mean over models (the first axis) and its unconditional standard error.

    The variance adds the spread between models to that within them (their equation 6.12).
    """
    shares = np.asarray(weights, dtype=np.float64)
    counted = shares > 0
    values = np.asarray(estimates, dtype=np.float64)[counted]
    errors = np.asarray(standard_errors, dtype=np.float64)[counted]
    mean = np.average(values, axis=0, weights=shares[counted])
    variance = np.average(errors**2 + (values - mean) ** 2, axis=0, weights=shares[counted])
    return np.asarray(mean), np.asarray(np.sqrt(variance))


def average_terms(
    weights: ArrayLike, models: Sequence[Mapping[str, tuple[float, float]]]
) -> dict[str, AveragedTerm]:
    """Average each term's (coefficient, standard error), as zero in the models that lack it.

    A term's importance is the summed weight of the models that have it.
    """
    averaged = {}
    for term in dict.fromkeys(term for model in models for term in model):
        coefficients, errors = np.array([model.get(term, (0.0, 0.0)) for model in models]).T
        mean, se = average_estimates(weights, coefficients, errors)
        importance = np.average([term in model for model in models], weights=np.asarray(weights))
        averaged[term] = AveragedTerm(float(mean), float(se), float(importance))
    return averaged
