"""Darroch's model with no release strata pooled: their marked shares are smoothed instead.

    marks recovered[i, j] ~ Poisson(rate[i, j])
    unmarked[j]           ~ Poisson(sum over i of odds[i] * rate[i, j])
    log(odds[i + 1] / odds[i]) ~ Normal(0, 2)

`odds[i]` is the unmarked fish for each mark of release stratum i. The estimate is the posterior's
mode, and its variance is the curvature's, less what is known from the marks and fish being finite.
Where the recoveries cannot tell two strata apart, the interval allows for their differing.
"""

from __future__ import annotations

import numpy as np
import scipy

from fishway.estimators.estimate import Estimate, Floats, Status
from fishway.estimators.spawners.darroch import RecoveryTable, pool_thin_recoveries, with_marks

METHOD = "darroch_smoothed"
# Wide enough for a flood to cut the marked share tenfold from one week to the next.
STEP_SD = 2.0


def smoothed_darroch(table: RecoveryTable, rng: np.random.Generator) -> Estimate:
    table = pool_thin_recoveries(table, 1)
    if not (table.recovered.any() and table.unmarked.any()):
        return Estimate.not_estimable(METHOD, "It needs recoveries both marked and unmarked.")
    release, recovery = np.nonzero(table.recovered)
    marks, strata = table.recovered[release, recovery], len(table.released)
    by_recovery = np.eye(len(table.unmarked))[recovery].T
    # A position is the log odds, then the log rates. This gives each cell's log unmarked fish.
    to_cells = np.hstack([np.eye(strata)[release], np.eye(len(marks))])
    steps = np.diff(np.eye(strata, strata + len(marks)), axis=0) / STEP_SD

    def unmarked_at(position: Floats) -> tuple[Floats, Floats]:
        """Each recovery stratum's expected unmarked fish, and their slopes in the position."""
        cells = np.exp(to_cells @ position)
        return by_recovery @ cells, (by_recovery * cells) @ to_cells

    def loss(position: Floats) -> tuple[float, Floats]:
        (expected, slopes), rates = unmarked_at(position), np.exp(position[strata:])
        value = expected.sum() - table.unmarked @ np.log(expected)
        value += rates.sum() - marks @ position[strata:] + ((steps @ position) ** 2).sum() / 2
        gradient = (1 - table.unmarked / expected) @ slopes + steps.T @ steps @ position
        gradient[strata:] += rates - marks
        return value, gradient

    def information(position: Floats) -> Floats:
        expected, slopes = unmarked_at(position)
        of_marks = np.diag(np.r_[np.zeros(strata), np.exp(position[strata:])])
        return (slopes.T / expected) @ slopes + of_marks + steps.T @ steps

    pooled = np.full(strata, np.log(table.unmarked.sum() / marks.sum()))
    start = np.r_[pooled, np.log(marks)]
    mode = scipy.optimize.minimize(loss, start, jac=True, hess=information, method="trust-exact").x
    covariance = np.linalg.inv(information(mode))
    unmarked = table.released * np.exp(mode[:strata])
    variance = unmarked @ covariance[:strata, :strata] @ unmarked
    variance -= (unmarked**2 / table.released + unmarked).sum()
    estimate = with_marks(METHOD, table, unmarked.sum(), max(variance, 0), rng)
    if (gradient := loss(mode)[1]) @ covariance @ gradient > 1e-3:
        return estimate.marked(
            Status.NOT_CONVERGED, "The search for the mode did not settle.", "not_converged"
        )
    return estimate
