"""Stock proportions in a mixture, by conditional maximum likelihood with the EM algorithm.

Each fish comes from one baseline collection, and collections add up to reporting units. Intervals
are percentiles of a bootstrap over the mixture's fish, with the baseline held fixed.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy.special import softmax

from fishway.estimators.bootstrap import estimate_from_replicates, resample_counts
from fishway.estimators.estimate import Estimate, Floats, Status

METHOD = "mixture_em"
REPLICATES = 1000
# EM stops when no unit moves by this many fish in a step.
POINT_TOLERANCE = 1e-6
REPLICATE_TOLERANCE = 2e-3
MOST_STEPS = 20_000
LEAST_FISH = 20


@dataclass(frozen=True)
class Mixture:
    collection_proportions: Floats
    proportions: Floats  # (unit)
    unit_probabilities: Floats  # (fish, unit)
    converged: bool


def fit_mixture(log_likelihoods: Floats, membership: Floats) -> Mixture:
    """From (fish, collection) log likelihoods and the (collection, unit) membership."""
    likelihoods = scaled(log_likelihoods)
    even = np.full(len(membership), 1 / len(membership))
    once = np.ones((1, len(likelihoods)))
    (shares,), converged = climb(likelihoods, membership, once, even, POINT_TOLERANCE)
    joint = likelihoods * shares
    probabilities = joint / joint.sum(axis=1, keepdims=True) @ membership
    return Mixture(shares, shares @ membership, probabilities, converged)


def stock_proportions(
    log_likelihoods: Floats,
    membership: Floats,
    mixture: Mixture,
    rng: np.random.Generator,
    replicates: int = REPLICATES,
) -> list[Estimate]:
    """Each unit's proportion, with its interval."""
    n = len(log_likelihoods)
    # EM cannot leave zero, so replicates start a little way off the estimate.
    start = 0.95 * mixture.collection_proportions + 0.05 / len(membership)
    counts = resample_counts(np.ones(n), rng, replicates)
    shares, converged = climb(
        scaled(log_likelihoods), membership, counts, start, REPLICATE_TOLERANCE
    )
    estimates = []
    for point, values in zip(
        mixture.proportions.round(9), (shares @ membership).round(9).T, strict=True
    ):
        estimate = estimate_from_replicates(METHOD, point, values)
        if min(point, 1 - point) * n < 0.5:
            estimate = _at_boundary(estimate, n)
        if n < LEAST_FISH:
            estimate = estimate.marked(Status.WEAK, f"The mixture has only {n} fish.", "few_fish")
        if not (converged and mixture.converged):
            estimate = estimate.marked(
                Status.NOT_CONVERGED, "The EM algorithm did not settle.", "not_converged"
            )
        estimates.append(estimate)
    return estimates


def _at_boundary(estimate: Estimate, n: int) -> Estimate:
    """Resampling cannot find a stock that the sample missed, so use the exact binomial limit."""
    missed = 1 - 0.025 ** (1 / n)
    if (estimate.estimate or 0) < 0.5:
        lower, upper = 0.0, max(estimate.upper or 0, missed)
        note = "No fish of this unit is evident in the sample."
    else:
        lower, upper = min(estimate.lower or 0, 1 - missed), 1.0
        note = "No fish of any other unit is evident in the sample."
    bounded = replace(estimate, lower=lower, upper=upper, status=Status.OK, status_note=None)
    return bounded.marked(Status.WEAK, note, "at_boundary")


def scaled(log_likelihoods: Floats) -> Floats:
    # The floor keeps products clear of subnormal numbers, which are many times slower.
    return np.maximum(softmax(log_likelihoods, axis=1), 1e-100)


def climb(
    likelihoods: Floats, membership: Floats, counts: Floats, start: Floats, tolerance: float
) -> tuple[Floats, bool]:
    """Run EM for every row of counts at once, dropping each row when it settles."""
    n, shares = len(likelihoods), np.tile(start, (len(counts), 1))
    moving = np.arange(len(counts))
    for _ in range(MOST_STEPS):
        before = shares[moving]
        after = before * ((counts[moving] / (before @ likelihoods.T)) @ likelihoods) / n
        shares[moving] = np.maximum(after, 1e-100)
        moving = moving[np.abs((after - before) @ membership).max(axis=1) * n > tolerance]
        if not len(moving):
            break
    return shares, not len(moving)
