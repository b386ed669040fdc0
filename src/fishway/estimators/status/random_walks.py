"""NOAA's smoothing: random walks seen with error, fitted exactly as one Gaussian vector.

Tables have a row for each population and a column for each year, with NaN where nothing was seen.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import linalg, special

from fishway.estimators.estimate import Floats


class Smoothed(NamedTuple):
    states: Floats
    process_variance: float
    correlation: float
    observation_variance: float


class _Fit(NamedTuple):
    deviance: float
    scale: float
    states: Floats


def smooth_with_drift(seen: Floats) -> Smoothed:
    """By maximum likelihood. Each has its own start and drift; all share the variances."""
    from scipy import optimize  # It is slow to import.

    def unpacked(free: Floats) -> tuple[float, float]:
        # A correlation below this makes no covariance matrix.
        least = -1 / max(len(seen) - 1, 1)
        return least + (1 - least) * special.expit(free[0]), np.exp(free[1])

    best = optimize.minimize(
        lambda free: _fit(seen, *unpacked(free), has_drift=True).deviance,
        np.zeros(2),
        method="L-BFGS-B",
        bounds=[(-9, 9)] * 2,
    )
    correlation, ratio = unpacked(best.x)
    fit = _fit(seen, correlation, ratio, has_drift=True)
    return Smoothed(fit.states, fit.scale, correlation, fit.scale * ratio)


def smooth_fraction(seen: Floats) -> Floats:
    """One series, with no drift and two equal variances."""
    return _fit(seen[None], 0, 1, has_drift=False).states[0]


def _fit(seen: Floats, correlation: float, ratio: float, has_drift: bool) -> _Fit:
    """`ratio` is the observation variance over the process variance, which is profiled out."""
    n_populations, n_years = seen.shape
    rows, years = np.nonzero(np.isfinite(seen))
    steps = np.arange(1.0, n_years + 1)
    between = correlation + (1 - correlation) * np.eye(n_populations)
    shared_steps = np.minimum.outer(steps, steps)
    covariance = between[np.ix_(rows, rows)] * shared_steps[np.ix_(years, years)]
    root = linalg.cholesky(covariance + ratio * np.eye(len(rows)), lower=True)

    starts = np.eye(n_populations)[rows]
    design = np.hstack([starts, starts * steps[years, None]]) if has_drift else starts
    whitened = linalg.solve_triangular(root, np.c_[design, seen[rows, years]], lower=True)
    effects = np.linalg.lstsq(whitened[:, :-1], whitened[:, -1])[0]
    residuals = whitened[:, -1] - whitened[:, :-1] @ effects
    scale = max(float(residuals @ residuals) / len(rows), 1e-12)

    weights = np.zeros_like(seen)
    weights[rows, years] = linalg.solve_triangular(root.T, residuals)
    drift = np.outer(effects[n_populations:], steps) if has_drift else 0
    states = effects[:n_populations, None] + drift + between @ weights @ shared_steps
    return _Fit(len(rows) * np.log(scale) + 2 * np.log(root.diagonal()).sum(), scale, states)
