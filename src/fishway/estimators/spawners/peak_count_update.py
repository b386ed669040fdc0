"""A place's yearly estimates, updated by how its peak counts compare with them.

    peak[t] ~ Binomial(spawners[t], share[t]),  logit(share[t]) ~ Normal(mu, sd)

with the priors of `peak_count_expansion`. Each year's draws are the prior of its spawners. Years
that share a factor stay correlated, through a Gaussian copula, so that many years do not seem to
measure the error which they have in common. The shares and mu are integrated out, with the
binomial as a normal on the logit scale. The rest is sampled by many short Metropolis chains.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr, ndtri

from fishway.estimators.estimate import Floats, Ints
from fishway.estimators.spawners.peak_count_expansion import MEAN_PRIOR_PRECISION

KEPT_PER_CHAIN, WARM_UP, THINNING = 10, 100, 10


@dataclass(frozen=True)
class PeakUpdate:
    """`picks` is shaped (draw, year), and says which of a year's prior draws each new draw is."""

    picks: Ints
    r_hat: float


def update_by_peaks(spawners: Floats, peaks: Floats, rng: np.random.Generator) -> PeakUpdate:
    """`spawners` is shaped (draw, year). Every year needs draws above its peak."""
    n_draws, n_years = spawners.shape
    n_chains, years = -(-n_draws // KEPT_PER_CHAIN), np.arange(n_years)
    # Ties are broken at random, or exact counts would seem to move together.
    order = np.lexsort((rng.random(spawners.shape), spawners), axis=0)
    scores = ndtri((order.argsort(axis=0) + 0.5) / n_draws)
    sizes, axes = np.linalg.eigh(np.corrcoef(scores, rowvar=False))
    loadings = axes * np.sqrt(np.maximum(sizes, 0))

    ranked = np.take_along_axis(spawners, order, axis=0)
    unseen = np.maximum(ranked - peaks, 0.5)
    logits, chance = np.log(peaks / unseen), 1 / peaks + 1 / unseen
    # The slope leads a chain out of the draws that are below the peak.
    own = np.log(chance) - 1e3 * np.maximum(peaks + 0.5 - ranked, 0)

    def ranks(normals: Floats) -> Ints:
        return np.minimum(ndtr(normals @ loadings.T) * n_draws, n_draws - 1).astype(np.int64)

    def log_likelihood(normals: Floats, sd: Floats) -> Floats:
        at = ranks(normals), years
        logit, weights = logits[at], 1 / (chance[at] + sd[:, None] ** 2)
        precision = MEAN_PRIOR_PRECISION + weights.sum(axis=1)
        fit = (np.log(weights) - weights * logit**2).sum(axis=1) - np.log(precision)
        return own[at].sum(axis=1) + (fit + (weights * logit).sum(axis=1) ** 2 / precision) / 2

    normals, sd = rng.standard_normal((n_chains, n_years)), rng.random(n_chains)
    current, kept = log_likelihood(normals, sd), []
    for sweep in range(1, WARM_UP + KEPT_PER_CHAIN * THINNING + 1):
        for axis in range(n_years + 1):
            # Each proposal leaves the prior as it is, so only the likelihood decides.
            new_normals, new_sd = normals.copy(), sd
            step, noise = rng.random(n_chains) ** 2, rng.standard_normal(n_chains)
            if axis < n_years:
                new_normals[:, axis] = np.sqrt(1 - step) * normals[:, axis] + np.sqrt(step) * noise
            else:
                new_sd = np.abs((sd + 0.3 * step * noise + 1) % 2 - 1)
            proposed = log_likelihood(new_normals, new_sd)
            is_taken = np.log(rng.random(n_chains)) < proposed - current
            normals[is_taken], sd[is_taken] = new_normals[is_taken], new_sd[is_taken]
            current[is_taken] = proposed[is_taken]
        if sweep > WARM_UP and (sweep - WARM_UP) % THINNING == 0:
            kept.append(ranks(normals))

    chains = np.array(kept)
    within = chains.var(axis=0, ddof=1).mean(axis=0)
    r_hat = np.sqrt(chains.var(axis=(0, 1)) / np.maximum(within, 1e-9)).max()
    new = chains.reshape(-1, n_years)[:n_draws]
    # A high draw stays where a high one was, which keeps the correlation with other places.
    slots = scores.sum(axis=1).argsort().argsort()
    new = new[ndtri((new + 0.5) / n_draws).sum(axis=1).argsort()][slots]
    return PeakUpdate(order[new, years], float(r_hat))
