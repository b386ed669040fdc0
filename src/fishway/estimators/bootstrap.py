"""The nonparametric bootstrap over fish.

Drawing n fish with replacement is one multinomial draw over their distinct histories, so the cost
depends on the number of histories and not on the number of fish. A statistic is a function of the
counts along their last axis, and so computes every replicate in one call.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri

from fishway.estimators.estimate import DRAWS, Estimate, Floats, Status

# Losing more than this share of the replicates can move a limit by enough to matter.
TOLERATED_UNDEFINED_SHARE = 0.01


def resample_counts(
    counts: ArrayLike,
    generator: np.random.Generator,
    replicates: int = DRAWS,
    *,
    weights: ArrayLike | None = None,
) -> Floats:
    """Counts of each history in each replicate, shaped (replicates, histories).

    With `weights`, a fish's chance of being drawn is proportional to its history's weight.
    That gives the spread of a sample drawn that way, which is less than a weighted estimate's.
    Sort the histories first: their order decides which random numbers each one gets.
    """
    expected = weighted_counts(counts, weights)
    fish = round(float(expected.sum()))
    if fish == 0:
        return np.zeros((replicates, len(expected)))
    return generator.multinomial(fish, expected / expected.sum(), replicates).astype(np.float64)


def weighted_counts(counts: ArrayLike, weights: ArrayLike | None = None) -> Floats:
    """The mean of `resample_counts`, from which a weighted point estimate is computed."""
    observed = np.asarray(counts, dtype=np.float64)
    if observed.ndim != 1 or not (np.isfinite(observed) & (observed >= 0)).all():
        raise ValueError("counts must be one row of numbers, none missing or negative")
    if weights is None or not observed.any():
        return observed
    weighted = observed * np.asarray(weights, dtype=np.float64)
    if not (np.isfinite(weighted) & (weighted >= 0)).all() or not weighted.any():
        raise ValueError("weights must be finite, none negative, and not all zero")
    return np.asarray(weighted * observed.sum() / weighted.sum())


def acceleration_from(leave_one_out: Floats, frequencies: Floats | None = None) -> float:
    """BCa's acceleration from jackknife values, each standing for `frequencies` fish."""
    defined = np.isfinite(leave_one_out)
    values = leave_one_out[defined]
    fish = np.ones(len(values)) if frequencies is None else frequencies[defined]
    if len(values) == 0 or np.ptp(values) == 0:
        return 0.0
    influence = np.average(values, weights=fish) - values
    return float(fish @ influence**3 / (6 * (fish @ influence**2) ** 1.5))


def percentile_limits(replicates: Floats, level: float) -> tuple[float, float]:
    """Equal-tailed limits. NaN replicates are left out; infinite ones keep their rank."""
    return _quantiles(replicates, _tails(level))


def bca_limits(
    replicates: Floats, point: float, acceleration: float, level: float
) -> tuple[float, float]:
    """Efron's bias-corrected and accelerated limits. Ties with the point count as half below."""
    ranked = replicates[~np.isnan(replicates)]
    below = ((ranked < point).sum() + (ranked <= point).sum()) / 2
    bias = ndtri(np.clip(below, 0.5, len(ranked) - 0.5) / len(ranked))
    shifted = bias + ndtri(_tails(level))
    # Past the pole of the correction, the limit is the most extreme replicate.
    stretch = np.maximum(1 - acceleration * shifted, np.finfo(float).eps)
    return _quantiles(ranked, ndtr(bias + shifted / stretch))


def estimate_from_replicates(
    method: str,
    point: float,
    replicates: Floats,
    *,
    level: float = 0.95,
    acceleration: float | None = None,
    why_undefined: str = "The data are too few to compute it.",
) -> Estimate:
    """A point estimate with percentile limits, or BCa limits if `acceleration` is given.

    Pass NaN for a replicate with no value (0/0) and infinity for one that is unbounded (1/0).
    Unbounded replicates keep their rank, so a limit that falls among them is None, and there is no
    mean, standard error or set of draws. An estimate that loses many replicates is weak.
    """
    if not np.isfinite(point):
        return Estimate.not_estimable(method, why_undefined, "few_fish")
    finite = np.isfinite(replicates)
    if finite.sum() < 2:
        note = "No interval: the bootstrap replicates are undefined."
        return Estimate(method, float(point)).marked(Status.WEAK, note, "no_interval")

    lower, upper = (
        percentile_limits(replicates, level)
        if acceleration is None
        else bca_limits(replicates, point, acceleration, level)
    )
    values = replicates[finite]
    is_bounded = not np.isinf(replicates).any()
    estimate = Estimate(
        method,
        estimate=float(point),
        mean=float(values.mean()) if is_bounded else None,
        se=float(values.std(ddof=1)) if is_bounded else None,
        lower=lower if np.isfinite(lower) else None,
        upper=upper if np.isfinite(upper) else None,
        interval_level=level,
        draws=_filled(replicates) if is_bounded and len(replicates) == DRAWS else None,
    )
    if lost := len(replicates) - len(values):
        is_weak = lost > TOLERATED_UNDEFINED_SHARE * len(replicates)
        note = f"Undefined or unbounded in {lost} of {len(replicates)} bootstrap replicates."
        estimate = estimate.marked(Status.WEAK if is_weak else Status.OK, note, "few_fish")
    if np.ptp(values) == 0:
        note = "Every bootstrap replicate is the same, so the interval understates the error."
        estimate = estimate.marked(Status.WEAK, note, "no_interval")
    return estimate


def _tails(level: float) -> Floats:
    if not 0 < level < 1:
        raise ValueError(f"an interval's level must lie between 0 and 1, not {level}")
    return np.array([(1 - level) / 2, (1 + level) / 2])


def _quantiles(replicates: Floats, probabilities: Floats) -> tuple[float, float]:
    ranked = replicates[~np.isnan(replicates)]
    # Interpolating next to an infinity gives NaN.
    if np.isinf(ranked).any():
        lower, upper = np.quantile(ranked, probabilities, method="inverted_cdf")
    else:
        lower, upper = np.quantile(ranked, probabilities)
    return float(lower), float(upper)


def _filled(replicates: Floats) -> Floats:
    """Defined replicates stand in for undefined ones, so that the rest stay aligned."""
    undefined = np.isnan(replicates)
    draws = replicates.copy()
    draws[undefined] = np.resize(replicates[~undefined], undefined.sum())
    return draws
