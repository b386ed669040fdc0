"""Stock proportions less the bias that the baseline's own fish reveal (Hasselman et al. 2016).

Fish that are hard to place leak from common stocks into rare ones, and no proportion can fall below
zero. Mixtures of the estimated make-up are therefore drawn from the baseline, each fish scored with
itself left out, and the mean error of their estimates is taken off the real one and its limits.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from fishway.estimators.estimate import Estimate, Floats, Ints
from fishway.estimators.genetics.mixture_em import REPLICATE_TOLERANCE, Mixture, climb, scaled

METHOD = "mixture_em_bias_corrected"
SIMULATED_MIXTURES = 100


def mixture_bias(
    left_out_log_likelihoods: Floats,
    collection_of: Ints,
    membership: Floats,
    mixture: Mixture,
    rng: np.random.Generator,
) -> Floats:
    """Each unit's. The first two arguments have a row for each baseline fish."""
    shares, n_fish = mixture.collection_proportions, len(mixture.unit_probabilities)
    chances = (shares / np.bincount(collection_of))[collection_of]
    likelihoods, errors = scaled(left_out_log_likelihoods), []
    start = 0.95 * shares + 0.05 / len(shares)
    for fish in rng.choice(len(chances), (SIMULATED_MIXTURES, n_fish), p=chances / chances.sum()):
        once = np.ones((1, n_fish))
        (fitted,), _ = climb(likelihoods[fish], membership, once, start, REPLICATE_TOLERANCE)
        errors.append(fitted @ membership - membership[collection_of[fish]].mean(axis=0))
    return np.asarray(np.mean(errors, axis=0))


def bias_corrected(estimates: list[Estimate], bias: Floats) -> list[Estimate]:
    """The proportions still add up to 1. A limit moves outwards with its estimate, never in."""
    points = np.array([estimate.estimate for estimate in estimates], dtype=float)
    corrected = np.maximum(points - bias, 0)
    corrected /= corrected.sum()
    return [
        replace(
            estimate.without_draws(),
            method=METHOD,
            estimate=float(point),
            mean=None,
            lower=max((estimate.lower or 0) + min(shift, 0), 0),
            upper=min((estimate.upper or 0) + max(shift, 0), 1),
        )
        for estimate, point, shift in zip(estimates, corrected, corrected - points, strict=True)
    ]
