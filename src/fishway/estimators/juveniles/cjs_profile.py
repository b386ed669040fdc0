"""Profile-likelihood limits for any product of Cormack-Jolly-Seber parameters.

A limit is where the deviance, with every other parameter refitted within 0..1, has risen by the
chi-square quantile times the overdispersion. All of a study's limits are sought together.
"""

from __future__ import annotations

import numpy as np
from scipy.special import ndtri

from fishway.estimators.estimate import Floats
from fishway.estimators.juveniles.cjs_likelihood import (
    SMALLEST,
    Binomials,
    Spring,
    expected_shares,
    maximise,
)
from fishway.estimators.juveniles.cormack_jolly_seber import SurvivalFit

STIFFNESS = 1e4
TOLERANCE = 1e-3
MAX_ROUNDS = 40
LOWEST = np.log(1e-8)
START_RANGE = np.log([1e-4, 0.95])


def profile_limits(
    fit: SurvivalFit, factors: Floats, level: float = 0.95, overdispersion: float = 1.0
) -> tuple[Floats, Floats]:
    """Lower and upper limits for one bounded fit. A limit that cannot be found is NaN.

    Each row of `factors` has a 1 for every parameter in that product.
    """
    critical = ndtri((1 + level) / 2) * np.sqrt(overdispersion)
    weights = np.vstack([factors, factors])
    side = np.repeat([-1.0, 1.0], len(factors))
    logs = np.log(np.maximum(fit.parameters, SMALLEST))
    peak = fit.data.log_likelihood(np.minimum(fit.shares, 1 - SMALLEST))
    centre = weights @ logs
    variance = np.einsum("qi,ij,qj->q", weights, fit.log_covariance(), weights)
    spread = np.clip(np.sqrt(np.abs(variance)), 1 / fit.data.trials.max(), 0.3)

    # Distances from the estimate on the log scale: the limit lies between `inside` and `outside`.
    room = np.maximum(np.where(side > 0, -centre, centre - LOWEST), 0.0)
    inside, outside = np.zeros_like(room), np.full_like(room, np.inf)
    one_fish = -np.log(fit.data.trials.max())
    rise_from_zero = np.where(side > 0, one_fish - centre, 0.0)
    distance = np.minimum(np.maximum(critical * spread, rise_from_zero), room)
    points = np.tile(logs, (len(weights), 1))
    limits = np.where(room > 0, np.nan, (side > 0).astype(float))
    for _ in range(MAX_ROUNDS):
        rows = np.flatnonzero(np.isnan(limits))
        if not rows.size:
            break
        data = Binomials(
            np.tile(fit.data.successes, (len(rows), 1)), np.tile(fit.data.trials, (len(rows), 1))
        )
        tried = distance[rows]
        target = centre[rows] + side[rows] * tried
        spring = Spring(weights[rows], target, STIFFNESS / spread[rows] ** 2)
        refitted, _ = maximise(data, _start(points[rows], spring), spring)
        reached = (weights[rows] * refitted).sum(axis=1)
        loss = peak - data.log_likelihood(expected_shares(refitted)[0])
        root = np.sqrt(2 * np.maximum(loss, 0.0))

        is_inside = root < critical
        # A fit far outside can strand other parameters at zero, so it is no place to start from.
        points[rows[is_inside]] = refitted[is_inside]
        inside[rows] = np.where(is_inside, tried, inside[rows])
        outside[rows] = np.where(is_inside, outside[rows], tried)
        found = (np.abs(root - critical) < TOLERANCE) | (outside[rows] - inside[rows] < 1e-7)
        limits[rows[found]] = np.exp(reached[found])
        at_bound = rows[is_inside & (tried >= room[rows])]
        limits[at_bound] = side[at_bound] > 0

        # The spring's tension is the profile's slope, which gives Newton's step for free.
        slope = np.maximum(spring.stiffness * np.abs(reached - target), SMALLEST)
        newton = tried + np.minimum((critical - root) * root / slope, 2.0)
        is_bracketed = (newton > inside[rows]) & (newton < outside[rows])
        fallback = np.minimum((inside[rows] + outside[rows]) / 2, tried + 2)
        distance[rows] = np.minimum(np.where(is_bracketed, newton, fallback), room[rows])
    return limits[: len(factors)], limits[len(factors) :]


def _start(near: Floats, spring: Spring) -> Floats:
    """A point clear of the bounds, with the spring slack so that it cannot drag the fit to one."""
    point = np.clip(near, *START_RANGE)
    shrink = spring.target / (spring.weights * point).sum(axis=1)
    return np.where(spring.weights > 0, point * shrink[:, None], point)
