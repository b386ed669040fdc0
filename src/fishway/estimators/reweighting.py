"""A posterior under another prior, from the draws already made."""

from __future__ import annotations

import numpy as np
from scipy.special import softmax

from fishway.estimators.estimate import Estimate, Floats, Status

# With a smaller effective sample, the limits move visibly from one seed to the next.
MIN_EFFECTIVE_DRAWS = 400


def reweighted(method: str, draws: Floats, log_prior_ratio: Floats) -> Estimate:
    """`log_prior_ratio` is the new prior over the old at each draw, up to a constant.

    The result keeps no draws, as they would no longer line up with other figures'.
    """
    weights, order = softmax(log_prior_ratio), np.argsort(draws)
    evenly = (np.arange(len(draws)) + 0.5) / len(draws)
    resampled = draws[order][np.searchsorted(np.cumsum(weights[order]), evenly)]
    estimate = Estimate.from_draws(method, resampled).without_draws()
    if 1 / (weights @ weights) < MIN_EFFECTIVE_DRAWS:
        return estimate.marked(Status.WEAK, "The prior decides much of this figure.", "few_fish")
    return estimate
