"""Coordinates in which random walks of log-odds are quick to sample.

Written as weekly values, a walk forms a funnel with its step size where counts are thin; written
as steps, where they are rich. A season has both. So each walk is expanded in the patterns that
make both its prior and a normal approximation to its likelihood diagonal, and each pattern's
weight is standardised given the step size. The change of variables is exact: a poor
approximation costs time, never accuracy.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.special import softmax

from fishway.estimators.estimate import Floats
from fishway.estimators.kernels import kernel

_SWEEPS = 25


class WalkPrior(NamedTuple):
    """In log-odds: the normal scale of the first week, and the half-normal scale of the step."""

    first_week_sd: float
    step_sd: float


# Origin and destination can swing within weeks. Night passage and re-ascension drift, and with
# few tags a looser prior would let the day share fall to nothing and the total run away.
SHARE_PRIOR = WalkPrior(10.0, 1.0)
RATE_PRIOR = WalkPrior(3.0, 0.4)


class WalkCoordinates(NamedTuple):
    """Indexed by walk, then by pattern. Pattern 0 is the walk's level."""

    patterns: Floats  # (walk, pattern, week)
    precision: Floats
    pull: Floats  # precision times the weight that the counts alone would give


def walk_coordinates(counts: Floats, first_week_sd: float) -> tuple[WalkCoordinates, float]:
    """Coordinates for counts shaped (class, week), and a guess at the log of the step size.

    There is one walk for each class after the first, which is the baseline.
    """
    walks, weeks = len(counts) - 1, counts.shape[1]
    coordinates = WalkCoordinates(
        np.ones((walks, weeks, weeks)), np.empty((walks, weeks)), np.empty((walks, weeks))
    )
    sampled = counts.sum(axis=0)
    season = np.log(counts.sum(axis=1) + 0.5)
    log_odds = np.tile((season - season[0])[:, None], weeks)
    # Curvature is taken at the expected odds, which exceed the odds at the mode for a rare class.
    variance = np.zeros_like(log_odds)
    differences = np.diff(np.eye(weeks), axis=0)
    curvature, target = np.empty((2, walks, weeks))
    step_variance = 0.25
    for _ in range(_SWEEPS):
        squared_steps = 0.0
        for walk in range(walks):
            row = walk + 1
            share = softmax(log_odds + np.minimum(variance, 4) / 2, axis=0)[row]
            curvature[walk] = sampled * share * (1 - share)
            target[walk] = curvature[walk] * log_odds[row] + counts[row] - sampled * share
            curvature[walk, 0] += first_week_sd**-2
            covariance = np.linalg.inv(
                np.diag(curvature[walk]) + differences.T @ differences / step_variance
            )
            log_odds[row] += np.clip(covariance @ target[walk] - log_odds[row], -1, 1) / 2
            variance[row] = (np.diag(covariance) * (1 - 2 * share).clip(0) + variance[row]) / 2
            squared_steps += np.sum(np.diff(log_odds[row]) ** 2)
            squared_steps += np.trace(differences @ covariance @ differences.T)
        step_variance = (squared_steps + 0.25) / (walks * (weeks - 1) + 1)

    after_step = np.tril(np.ones((weeks, weeks - 1)), -1)
    for walk, weight in enumerate(curvature):
        centred = after_step - weight @ after_step / weight.sum()
        precision, rotation = np.linalg.eigh(centred.T @ (weight[:, None] * centred))
        coordinates.patterns[walk, 1:] = (centred @ rotation).T
        coordinates.precision[walk] = np.append(weight.sum(), precision.clip(0))
        coordinates.pull[walk] = coordinates.patterns[walk] @ target[walk]
    return coordinates, float(np.log(step_variance) / 2)


@kernel(error_model="numpy", fastmath={"reassoc", "contract"})
def expand_walks(position: Floats, patterns: Floats, precision: Floats, pull: Floats) -> Floats:
    """Log-odds shaped (walk, week), from the log of the step size and the standardised weights."""
    walks, weeks = precision.shape
    step_precision = np.exp(-2 * position[0])
    log_odds = np.zeros((walks, weeks))
    for walk in range(walks):
        for pattern in range(weeks):
            sd = 1 / np.sqrt(precision[walk, pattern] + (step_precision if pattern else 0.0))
            weight = sd * (sd * pull[walk, pattern] + position[1 + walk * weeks + pattern])
            for week in range(weeks):
                log_odds[walk, week] += weight * patterns[walk, pattern, week]
    return log_odds


@kernel(error_model="numpy", fastmath={"reassoc", "contract"})
def add_walk_prior(
    position: Floats,
    log_odds: Floats,
    slope: Floats,
    gradient: Floats,
    first_week_sd: float,
    step_sd: float,
    patterns: Floats,
    precision: Floats,
    pull: Floats,
) -> float:
    """The walks' log prior. Fills `gradient`, given the likelihood's `slope` in the log-odds."""
    walks, weeks = precision.shape
    step_precision = np.exp(-2 * position[0])
    relative_variance = 1 / (step_precision * step_sd**2)
    value = position[0] - relative_variance / 2
    step_slope = 1 - relative_variance
    for walk in range(walks):
        value -= (log_odds[walk, 0] / first_week_sd) ** 2 / 2
        slope[walk, 0] -= log_odds[walk, 0] / first_week_sd**2
        for pattern in range(weeks):
            index = 1 + walk * weeks + pattern
            weight_slope = 0.0
            for week in range(weeks):
                weight_slope += slope[walk, week] * patterns[walk, pattern, week]
            if pattern == 0:
                gradient[index] = weight_slope / np.sqrt(precision[walk, 0])
                continue
            sd = 1 / np.sqrt(precision[walk, pattern] + step_precision)
            centre = sd * sd * pull[walk, pattern]
            weight = centre + sd * position[index]
            prior_part = step_precision * sd * sd
            value += (np.log(prior_part) - step_precision * weight**2) / 2
            weight_slope -= step_precision * weight
            gradient[index] = weight_slope * sd
            step_slope += prior_part * (1 + weight_slope * (centre + weight))
            step_slope += step_precision * weight**2 - 1
    gradient[0] = step_slope
    return value
