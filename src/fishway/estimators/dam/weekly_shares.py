"""Shares of a run that drift from week to week.

    counts[week] ~ Multinomial(shares[week])
    log(shares[week, class] / shares[week, baseline]) follows a random walk for each class

The walks have one step size between them, with a half-normal prior. A week without counts takes
its shares from its neighbours, with the uncertainty that the distance implies. The model serves
for origin, for re-ascension and for the first branch above the dam.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numba import carray
from scipy.special import softmax

from fishway.estimators.dam.walk_coordinates import (
    SHARE_PRIOR,
    WalkPrior,
    add_walk_prior,
    expand_walks,
    walk_coordinates,
)
from fishway.estimators.diagnostics import Diagnostics, diagnose
from fishway.estimators.estimate import DRAWS, Floats
from fishway.estimators.kernels import kernel
from fishway.estimators.native_density import Pointer, cube, hand_back, matrix, number
from fishway.estimators.sampling import CHAINS, Effort, sample_posterior


@dataclass(frozen=True)
class WeeklyShares:
    shares: Floats  # (draw, week, class)
    diagnostics: Diagnostics


def fit_weekly_shares(
    counts: Floats,
    rng: np.random.Generator,
    *,
    prior: WalkPrior = SHARE_PRIOR,
    keep_unseen: bool = False,
) -> WeeklyShares:
    """Fit counts shaped (week, class). The baseline is the first class in the model.

    A class that was never seen is left out, with a share of zero, unless `keep_unseen`.
    """
    if (counts < 0).any() or not counts.any():
        raise ValueError("weekly counts must not be negative, nor all zero")
    modelled = np.flatnonzero(counts.any(axis=0) | keep_unseen)
    shares = np.zeros((DRAWS, *counts.shape))
    if len(modelled) == 1:
        shares[:, :, modelled] = 1
        return WeeklyShares(shares, diagnose(np.ones((CHAINS, DRAWS // CHAINS))))

    by_class = np.ascontiguousarray(counts[:, modelled].T, dtype=float)
    coordinates, log_step = walk_coordinates(by_class, prior.first_week_sd)

    def season_shares(positions: Floats) -> Floats:
        log_odds = np.zeros((DRAWS, *by_class.shape))
        log_odds[:, 1:] = [expand_walks(position, *coordinates) for position in positions]
        shares[:, :, modelled] = softmax(log_odds, axis=1).transpose(0, 2, 1)
        return shares.mean(axis=1)

    # The sampler monitors the draws that it returns last, so `shares` is left holding them.
    posterior = sample_posterior(
        log_density,
        (by_class, *prior, *coordinates),
        np.append(log_step, np.zeros(coordinates.pull.size)),
        rng,
        monitor=season_shares,
        effort=Effort(tune=200),
        entry=_entry,
    )
    return WeeklyShares(shares, posterior.diagnostics)


@kernel(error_model="numpy")
def log_density(
    position: Floats,
    counts: Floats,
    first_week_sd: float,
    step_sd: float,
    patterns: Floats,
    precision: Floats,
    pull: Floats,
) -> tuple[float, Floats]:
    log_odds = expand_walks(position, patterns, precision, pull)
    walks, weeks = log_odds.shape
    slope = np.zeros((walks, weeks))
    value = 0.0
    for week in range(weeks):
        sampled = counts[:, week].sum()
        if sampled == 0:
            continue
        all_odds = 1.0
        for walk in range(walks):
            slope[walk, week] = np.exp(log_odds[walk, week])
            all_odds += slope[walk, week]
            value += counts[walk + 1, week] * log_odds[walk, week]
        value -= sampled * np.log(all_odds)
        for walk in range(walks):
            slope[walk, week] = counts[walk + 1, week] - sampled * slope[walk, week] / all_odds
    gradient = np.empty(position.size)
    value += add_walk_prior(
        position, log_odds, slope, gradient, first_week_sd, step_sd, patterns, precision, pull
    )
    return value, gradient


def _entry(size: int, position: Pointer, gradient: Pointer, value: Pointer, data: Pointer) -> int:
    prior = number(data, 1), number(data, 2)
    coordinates = cube(data, 3), matrix(data, 4), matrix(data, 5)
    result = log_density(carray(position, size), matrix(data, 0), *prior, *coordinates)
    return hand_back(result, gradient, value)
