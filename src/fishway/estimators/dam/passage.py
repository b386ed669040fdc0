"""Weekly ascents of a dam, from window counts, trap catch and the hours at which tags passed.

    log(ascents) follows a random walk, and so does logit(day share)
    window count ~ NegativeBinomial(mean = ascents * day share * share of days counted, shape)
    trap catch   ~ Binomial(ascents, trap rate),  trap rate ~ Beta(trapped, missed)
    day tags     ~ Binomial(ladder tags, day share)

The trap rate is integrated out. Only the trap can show how far window counts stray, so with no
trap the prior puts a week's error near 5%, unless `window_cv` states it. With no ladder tags every
fish is taken to pass by day.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import lgamma
from typing import Any

import numpy as np
from numba import carray
from scipy.special import expit

from fishway.estimators.dam.walk_coordinates import (
    RATE_PRIOR,
    add_walk_prior,
    expand_walks,
    walk_coordinates,
)
from fishway.estimators.diagnostics import Diagnostics
from fishway.estimators.estimate import Bools, Floats
from fishway.estimators.kernels import kernel
from fishway.estimators.native_density import Pointer, cube, hand_back, matrix, number
from fishway.estimators.sampling import Effort, sample_posterior

FIRST_ASCENTS_SD = 10.0
# The step of log(ascents) is lognormal about 1: no run is flat, even two weeks into a season.
LOG_STEP_SD = 0.7
# Half-Cauchy scales of the negative binomial's shape. The first is STADEM's.
SHAPE_SCALE = 1000**0.5
UNCHECKED_SHAPE_SCALE = 0.05**-2
# A stated error has that prior narrowed this many times, to within about a third of its value.
STATED_SHARPNESS = 5.0

# Rows of the table of weekly data that the kernels read.
_WINDOW, _COVERAGE, _CATCH, _TRAPPED, _MISSED, _TAGS, _DAY_TAGS = range(7)
_WINDOW_GUESS, _OTHER_GUESS, _OTHER_PRECISION = range(7, 10)


@dataclass(frozen=True)
class PassageCounts:
    """One value a week."""

    window_count: Floats
    window_coverage: Floats  # share of the week's days that were counted; 0 for a shut window
    trap_catch: Floats
    # The beta distribution of the trap rate; both 0 where the catch says nothing of the total.
    rate_trapped: Floats
    rate_missed: Floats
    ladder_tags: Floats
    day_tags: Floats
    window_cv: float | None = None  # of a week's count, where that is known

    @property
    def is_observed(self) -> Bools:
        return (self.window_coverage > 0) | (self.rate_trapped > 0)


@dataclass(frozen=True)
class Passage:
    """Draws shaped (draw, week)."""

    ascents: Floats
    day_share: Floats
    diagnostics: Diagnostics


def fit_passage(counts: PassageCounts, rng: np.random.Generator) -> Passage:
    data, start = prepare(counts)
    weekly, _, _, *coordinates = data
    weeks = weekly.shape[1]

    def passage(positions: Floats) -> tuple[Floats, Floats]:
        day_share = np.ones((len(positions), weeks))
        if counts.ladder_tags.any():
            walks = [expand_walks(position[weeks + 2 :], *coordinates) for position in positions]
            day_share = expit(np.concatenate(walks))
        untrapped = [
            _log_untrapped(position, np.log(by_day), weekly)[0]
            for position, by_day in zip(positions, day_share, strict=True)
        ]
        return weekly[_CATCH] + np.exp(untrapped), day_share

    def season_totals(positions: Floats) -> Floats:
        ascents, day_share = passage(positions)
        return np.column_stack([ascents.sum(axis=1), (ascents * (1 - day_share)).sum(axis=1)])

    posterior = sample_posterior(
        log_density,
        data,
        start,
        rng,
        monitor=season_totals,
        effort=Effort(tune=200),
        entry=_entry,
    )
    return Passage(*passage(posterior.positions), posterior.diagnostics)


def prepare(counts: PassageCounts) -> tuple[tuple[Any, ...], Floats]:
    """The arguments of `log_density` after the position, and a position to start from.

    A position holds a standardised value for each week's ascents, the logs of their step size and
    of the window's shape, and then the walk of the day share.
    """
    if not counts.is_observed.any():
        raise ValueError("no week has a window count or a trap catch with a known rate")
    if (counts.day_tags > counts.ladder_tags).any() or (counts.window_count < 0).any():
        raise ValueError("day tags must not exceed ladder tags, nor window counts be negative")
    by_period = np.array([counts.ladder_tags - counts.day_tags, counts.day_tags], dtype=float)
    coordinates, log_day_step = walk_coordinates(
        by_period if by_period.any() else by_period[:1], RATE_PRIOR.first_week_sd
    )
    has_rate, has_window = counts.rate_trapped > 0, counts.window_coverage > 0
    catch = np.where(has_rate, counts.trap_catch, 0)

    # Rough estimates of the log of untrapped ascents. They only standardise the position.
    with np.errstate(divide="ignore", invalid="ignore"):
        by_window = np.log(np.maximum(counts.window_count / counts.window_coverage - catch, 0.5))
        by_trap = np.log((catch + 0.5) * counts.rate_missed / counts.rate_trapped)
        trap_variance = 1 / (catch + 0.5) + 1 / counts.rate_trapped + 1 / counts.rate_missed
    observed = np.flatnonzero(counts.is_observed)
    rough = np.where(has_window, by_window, by_trap)
    rough = np.interp(np.arange(len(catch)), observed, rough[observed])
    trap_precision = np.where(has_rate, 1 / trap_variance, 0)
    other = (rough + trap_precision * np.where(has_rate, by_trap, 0)) / (1 + trap_precision)

    weekly = np.array(
        [
            counts.window_count,
            counts.window_coverage,
            catch,
            counts.rate_trapped,
            counts.rate_missed,
            counts.ladder_tags,
            counts.day_tags,
            rough,
            other,
            1 + trap_precision,
        ],
        dtype=float,
    )
    shape_scale = SHAPE_SCALE if (has_rate & has_window).any() else UNCHECKED_SHAPE_SCALE
    sharpness = 1.0
    if counts.window_cv:
        shape_scale, sharpness = counts.window_cv**-2, STATED_SHARPNESS
    scales = [0, np.log(shape_scale), log_day_step]
    start = np.concatenate([np.zeros(len(catch)), scales, np.zeros(coordinates.pull.size)])
    return (weekly, shape_scale, sharpness, *coordinates), start


@kernel(error_model="numpy")
def _log_untrapped(position: Floats, log_day_share: Floats, weekly: Floats) -> Floats:
    """log(ascents - catch), standardised for how tightly the shape ties it to the window count.

    Further rows: its scale, the window's weight in it, and the derivatives of it and of the log
    of its scale with respect to log(shape).
    """
    weeks = weekly.shape[1]
    shape = np.exp(position[weeks + 1])
    result = np.empty((5, weeks))
    for week in range(weeks):
        window_precision = 0.0
        if weekly[_COVERAGE, week] > 0:
            window_precision = 1 / (1 / shape + 1 / (weekly[_WINDOW, week] + 0.5))
        sd = 1 / np.sqrt(window_precision + weekly[_OTHER_PRECISION, week])
        weight = window_precision * sd * sd
        gap = weekly[_WINDOW_GUESS, week] - log_day_share[week] - weekly[_OTHER_GUESS, week]
        tightening = weight * window_precision / shape
        result[0, week] = weekly[_OTHER_GUESS, week] + weight * gap + sd * position[week]
        result[1, week] = sd
        result[2, week] = weight
        result[3, week] = tightening * ((1 - weight) * gap - sd * position[week] / 2)
        result[4, week] = -tightening / 2
    return result


@kernel(error_model="numpy")
def _digamma(x: float) -> float:
    """SciPy's cannot be called from a cached kernel."""
    shifted = 0.0
    while 0 < x < 8:
        shifted -= 1 / x
        x += 1
    small = 1 / (x * x)
    series = small * (1 / 12 - small * (1 / 120 - small * (1 / 252 - small / 240)))
    return shifted + np.log(x) - 0.5 / x - series


@kernel(error_model="numpy")
def log_density(
    position: Floats,
    weekly: Floats,
    shape_scale: float,
    sharpness: float,
    patterns: Floats,
    precision: Floats,
    pull: Floats,
) -> tuple[float, Floats]:
    weeks = weekly.shape[1]
    step, shape = np.exp(position[weeks]), np.exp(position[weeks + 1])
    day_walk = position[weeks + 2 :]
    day_log_odds = expand_walks(day_walk, patterns, precision, pull)
    has_tags = len(day_log_odds) > 0
    log_day_share, ascents, log_ascents = np.zeros(weeks), np.empty(weeks), np.empty(weeks)
    if has_tags:
        for week in range(weeks):
            log_day_share[week] = -np.log1p(np.exp(-day_log_odds[0, week]))
    untrapped = _log_untrapped(position, log_day_share, weekly)
    for week in range(weeks):
        ascents[week] = weekly[_CATCH, week] + np.exp(untrapped[0, week])
        log_ascents[week] = np.log(ascents[week])

    value = float(-((position[weeks] / LOG_STEP_SD) ** 2) / 2)
    step_slope = -position[weeks] / LOG_STEP_SD**2
    above_scale = (shape / shape_scale) ** (2 * sharpness)
    value += sharpness * position[weeks + 1] - np.log1p(above_scale)
    shape_slope = sharpness * (2 / (1 + above_scale) - 1)
    value -= (log_ascents[0] / FIRST_ASCENTS_SD) ** 2 / 2

    gradient, day_slope = np.empty(position.size), np.zeros(day_log_odds.shape)
    shape_gamma, shape_digamma = lgamma(shape), _digamma(shape)
    for week in range(weeks):
        # `slope` is the derivative with respect to log(ascents).
        if week == 0:
            slope = -log_ascents[0] / FIRST_ASCENTS_SD**2
        else:
            change = (log_ascents[week] - log_ascents[week - 1]) / step
            value -= change**2 / 2 + position[weeks]
            step_slope += change**2 - 1
            slope = -change / step
        if week < weeks - 1:
            slope += (log_ascents[week + 1] - log_ascents[week]) / step**2

        day_share, window_slope = np.exp(log_day_share[week]), 0.0
        if weekly[_COVERAGE, week] > 0:
            count = weekly[_WINDOW, week]
            mean = ascents[week] * day_share * weekly[_COVERAGE, week]
            excess = np.log1p(mean / shape)
            value += lgamma(count + shape) - shape_gamma - (count + shape) * excess
            value += count * (log_ascents[week] + log_day_share[week] - position[weeks + 1])
            window_slope = shape * (count - mean) / (shape + mean)
            shape_slope += shape * (_digamma(count + shape) - shape_digamma - excess) - window_slope
            slope += window_slope

        passed = np.exp(untrapped[0, week])
        if weekly[_TRAPPED, week] > 0:
            missed = passed + weekly[_MISSED, week]
            both = missed + weekly[_CATCH, week] + weekly[_TRAPPED, week]
            value += lgamma(ascents[week] + 1) - lgamma(passed + 1) + lgamma(missed) - lgamma(both)
            slope += ascents[week] * (
                _digamma(ascents[week] + 1)
                - _digamma(passed + 1)
                + _digamma(missed)
                - _digamma(both)
            )

        # From log(ascents) back to the position, with the Jacobians of both changes of variable.
        sd, window_weight = untrapped[1, week], untrapped[2, week]
        value += untrapped[0, week] - log_ascents[week] + np.log(sd)
        slope = 1 + (slope - 1) * passed / ascents[week]
        gradient[week] = slope * sd
        shape_slope += slope * untrapped[3, week] + untrapped[4, week]
        if has_tags:
            tags, night_tags = weekly[_TAGS, week], weekly[_TAGS, week] - weekly[_DAY_TAGS, week]
            value += tags * log_day_share[week] - night_tags * day_log_odds[0, week]
            share_slope = tags + window_slope - slope * window_weight
            day_slope[0, week] = share_slope * (1 - day_share) - night_tags

    gradient[weeks], gradient[weeks + 1] = step_slope, shape_slope
    value += add_walk_prior(
        day_walk,
        day_log_odds,
        day_slope,
        gradient[weeks + 2 :],
        RATE_PRIOR.first_week_sd,
        RATE_PRIOR.step_sd,
        patterns,
        precision,
        pull,
    )
    return value, gradient


def _entry(size: int, position: Pointer, gradient: Pointer, value: Pointer, data: Pointer) -> int:
    rest = number(data, 1), number(data, 2), cube(data, 3), matrix(data, 4), matrix(data, 5)
    result = log_density(carray(position, size), matrix(data, 0), *rest)
    return hand_back(result, gradient, value)
