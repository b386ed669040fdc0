"""The Cormack-Jolly-Seber likelihood, and its maximum with every probability held to 0..1.

The likelihood is a product of binomials: at each occasion, the share of the fish released that
are ever seen again; and, of the fish known to have reached it, the share detected there.
Parameters are logarithms: every reach's survival (the last being a product with detection), then
detection at each inner occasion. A first axis holds separate problems, which are solved together.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import xlog1py, xlogy

from fishway.estimators.estimate import Bools, Floats

SMALLEST = 1e-12
FLOOR = np.log(SMALLEST)
MAX_STEPS = 300
GAIN_TOLERANCE = 1e-8
LEAST_DAMPING = 1e-6


@dataclass(frozen=True)
class Binomials:
    """An m-array's sufficient statistics: seen again by release, then detected by occasion."""

    successes: Floats
    trials: Floats

    @classmethod
    def of(cls, m_array: Floats) -> Binomials:
        recaptures = m_array[..., :-1]
        seen_again, detected = recaptures.sum(axis=-1), recaptures.sum(axis=-2)
        known_alive = np.cumsum(seen_again - detected, axis=-1) + detected
        return cls(
            np.concatenate([seen_again, detected[..., :-1]], axis=-1),
            np.concatenate([m_array.sum(axis=-1), known_alive[..., :-1]], axis=-1),
        )

    @property
    def reaches(self) -> int:
        return (self.trials.shape[-1] + 1) // 2

    def take(self, rows: np.ndarray) -> Binomials:
        return Binomials(self.successes[rows], self.trials[rows])

    def log_likelihood(self, shares: Floats) -> Floats:
        failures = self.trials - self.successes
        return (xlogy(self.successes, shares) + xlog1py(failures, -shares)).sum(axis=-1)


@dataclass(frozen=True)
class Spring:
    """Pulls a sum of log parameters towards a target.

    As the pull depends on that sum alone, the fit is a point of the sum's profile likelihood.
    """

    weights: Floats
    target: Floats
    stiffness: Floats


def expected_shares(log_parameters: Floats) -> tuple[Floats, Floats]:
    """The binomials' probabilities, and the Jacobian of their logarithms."""
    problems, size = log_parameters.shape
    reaches = (size + 1) // 2
    shares = np.exp(log_parameters)
    jacobian = np.tile(np.eye(size), (problems, 1, 1))
    for reach in range(reaches - 2, -1, -1):
        site = reaches + reach
        detection, seen_later = shares[:, site], shares[:, reach + 1]
        seen = detection + (1 - detection) * seen_later
        slope = ((1 - detection) * seen_later / seen)[:, None] * jacobian[:, reach + 1]
        slope[:, site] += detection * (1 - seen_later) / seen
        shares[:, reach] *= seen
        shares[:, site] /= seen
        jacobian[:, reach] += slope
        jacobian[:, site] -= slope
    return np.minimum(shares, 1 - SMALLEST), jacobian


def maximise(data: Binomials, start: Floats, spring: Spring | None = None) -> tuple[Floats, Bools]:
    """The bounded maximum, and whether it was reached, by Levenberg-Marquardt steps.

    SciPy's bounded optimisers take one problem a call; bootstraps and profiles have thousands.
    """
    best = np.clip(start, FLOOR, 0.0)
    problems, size = best.shape
    pull = spring or Spring(np.zeros_like(best), np.zeros(problems), np.zeros(problems))
    stiff = pull.stiffness[:, None, None] * pull.weights[:, :, None] * pull.weights[:, None, :]
    damping = np.full(problems, LEAST_DAMPING)
    value, gradient, curvature = _objective(data, best, pull, np.arange(problems))
    converged = np.zeros(problems, dtype=bool)
    for _ in range(MAX_STEPS):
        rows = np.flatnonzero(~converged)
        if not rows.size:
            break
        scale = np.einsum("...ii->...i", curvature[rows] + 1e-6 * stiff[rows]) + 1e-6
        ridge = (damping[rows, None] * scale)[:, :, None] * np.eye(size)
        trial, gain = _step(best[rows], gradient[rows], curvature[rows] + stiff[rows] + ridge)
        new_value, new_gradient, new_curvature = _objective(data, trial, pull, rows)
        # A step that gains far less than promised has overshot, even if it is kept.
        is_sound = new_value - value[rows] > gain / 10
        better = new_value > value[rows]
        moved = rows[better]
        best[moved], value[moved] = trial[better], new_value[better]
        gradient[moved], curvature[moved] = new_gradient[better], new_curvature[better]
        damping[rows] = np.where(
            is_sound,
            np.maximum(damping[rows] / 5, LEAST_DAMPING),
            np.maximum(damping[rows] * 5, 0.01),
        )
        converged[rows] = gain < GAIN_TOLERANCE
    return best, converged


def _step(here: Floats, gradient: Floats, curvature: Floats) -> tuple[Floats, Floats]:
    """Newton's next point, with parameters that would cross a bound held on it, and its promise."""
    identity = np.eye(here.shape[1])

    def solve(held: Bools, to: Floats) -> Floats:
        system = np.where(held[:, :, None], identity, curvature)
        return np.linalg.solve(system, np.where(held, to - here, gradient)[..., None])[..., 0]

    held = ((here >= 0) & (gradient > 0)) | ((here <= FLOOR) & (gradient < 0))
    trial = here + solve(held, here)
    gain = ((trial - here) * gradient).sum(axis=1)
    while (crossing := ~held & ((trial > 0) | (trial < FLOOR))).any():
        held |= crossing
        trial = here + solve(held, np.clip(trial, FLOOR, 0.0))
    return np.where(trial > -1e-10, 0.0, np.maximum(trial, FLOOR)), gain


def _objective(
    data: Binomials, log_parameters: Floats, spring: Spring, rows: np.ndarray
) -> tuple[Floats, Floats, Floats]:
    """The log likelihood less the spring's energy, its gradient, and the data's curvature."""
    counts = data.take(rows)
    shares, jacobian = expected_shares(log_parameters)
    failures = counts.trials - counts.successes
    odds = shares / (1 - shares)
    # With no failures the log likelihood is linear, and needs some curvature to limit the step.
    weight = np.where(failures > 0, failures * odds / (1 - shares), counts.successes)
    gradient = ((counts.successes - failures * odds)[:, None, :] @ jacobian)[:, 0]
    curvature = (jacobian * weight[:, :, None]).transpose(0, 2, 1) @ jacobian

    weights, stiffness = spring.weights[rows], spring.stiffness[rows]
    stretch = (weights * log_parameters).sum(axis=1) - spring.target[rows]
    return (
        counts.log_likelihood(shares) - stiffness * stretch**2 / 2,
        gradient - (stiffness * stretch)[:, None] * weights,
        curvature,
    )
