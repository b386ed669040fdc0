"""Each population's shares by sex or by age, with small samples drawn towards their neighbours.

    counts[population] ~ Multinomial(shares[population])
    log(shares / share of the commonest class) ~ MultivariateNormal(mean[group], covariance)

With two classes this is the logit-normal model of the female share. Groups, such as A-run and
B-run steelhead, have means of their own and one covariance. Each entry of the covariance's
Cholesky factor has a standard normal prior.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numba import carray
from scipy.special import softmax

from fishway.estimators.diagnostics import Diagnostics
from fishway.estimators.estimate import DRAWS, Floats, Ints
from fishway.estimators.kernels import kernel
from fishway.estimators.native_density import Pointer, hand_back, matrix, number
from fishway.estimators.sampling import Effort, sample_posterior

MEAN_PRIOR_SD = 5.0
# With two classes, one may be unseen. This is close to a uniform prior on its share.
TWO_CLASS_MEAN_PRIOR_SD = 1.7


@dataclass(frozen=True)
class PopulationShares:
    shares: Floats  # (draw, population, class)
    diagnostics: Diagnostics


def fit_population_shares(
    counts: Floats, rng: np.random.Generator, groups: Ints | None = None
) -> PopulationShares:
    """Fit counts shaped (population, class). `groups` numbers each population's group from 0."""
    populations, classes = counts.shape
    if classes < 2 or (counts < 0).any() or not counts.any():
        raise ValueError("counts must have two classes or more, and be neither negative nor all 0")
    groups = np.zeros(populations, dtype=np.int64) if groups is None else groups
    order = np.argsort(-counts.sum(axis=0), kind="stable")
    ordered = np.ascontiguousarray(counts[:, order], dtype=float)

    pooled = np.log(
        [ordered[groups == group].sum(axis=0) + 0.5 for group in range(groups.max() + 1)]
    )
    start = np.concatenate(
        [
            (pooled[:, 1:] - pooled[:, :1]).ravel(),
            0.3 * np.eye(classes - 1)[np.tril_indices(classes - 1)],
            np.zeros(populations * (classes - 1)),
        ]
    )

    def shares(positions: Floats) -> Floats:
        log_ratios = np.zeros((DRAWS, populations, classes))
        log_ratios[:, :, order[1:]] = [
            _log_ratios(position, groups, classes - 1) for position in positions
        ]
        return softmax(log_ratios, axis=2)

    posterior = sample_posterior(
        log_density,
        (ordered, groups, MEAN_PRIOR_SD if classes > 2 else TWO_CLASS_MEAN_PRIOR_SD),
        start,
        rng,
        monitor=lambda positions: shares(positions)[:, :, order[:2] if classes > 2 else 0],
        jitter=0.25,
        effort=Effort(tune=300, target_accept=0.9),
        entry=_entry,
    )
    return PopulationShares(shares(posterior.positions), posterior.diagnostics)


@kernel(error_model="numpy")
def _log_ratios(position: Floats, groups: Ints, ratios: int) -> Floats:
    """A position holds the means, the Cholesky factor by rows, and each population's departures."""
    log_ratios = np.empty((len(groups), ratios))
    for population, group in enumerate(groups):
        factor = (groups.max() + 1) * ratios
        departures = position.size - (len(groups) - population) * ratios
        for row in range(ratios):
            log_ratios[population, row] = position[group * ratios + row]
            for column in range(row + 1):
                log_ratios[population, row] += position[factor] * position[departures + column]
                factor += 1
    return log_ratios


@kernel(error_model="numpy")
def log_density(
    position: Floats, counts: Floats, groups: Ints, mean_prior_sd: float
) -> tuple[float, Floats]:
    ratios = counts.shape[1] - 1
    means = (groups.max() + 1) * ratios
    value, gradient = 0.0, np.empty(position.size)
    for index in range(position.size):
        gradient[index] = -position[index] / (mean_prior_sd**2 if index < means else 1.0)
        value += gradient[index] * position[index] / 2

    log_ratios, odds = _log_ratios(position, groups, ratios), np.empty(ratios)
    for population, group in enumerate(groups):
        for row in range(ratios):
            odds[row] = np.exp(log_ratios[population, row])
        sampled, all_odds = counts[population].sum(), 1 + odds.sum()
        value -= sampled * np.log(all_odds)
        factor, departures = means, position.size - (len(groups) - population) * ratios
        for row in range(ratios):
            value += counts[population, row + 1] * log_ratios[population, row]
            slope = counts[population, row + 1] - sampled * odds[row] / all_odds
            gradient[group * ratios + row] += slope
            for column in range(row + 1):
                gradient[factor] += slope * position[departures + column]
                gradient[departures + column] += slope * position[factor]
                factor += 1
    return value, gradient


def _entry(size: int, position: Pointer, gradient: Pointer, value: Pointer, data: Pointer) -> int:
    groups = matrix(data, 1)[:, 0].astype(np.int64)
    result = log_density(carray(position, size), matrix(data, 0), groups, number(data, 2))
    return hand_back(result, gradient, value)
