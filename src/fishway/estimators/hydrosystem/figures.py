"""A named figure in every bootstrap replicate, and its summary at three levels."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np
from scipy.special import betaincinv

from fishway.estimators.bootstrap import estimate_from_replicates, percentile_limits
from fishway.estimators.caveats import Caveats, Pushes, weak_if_it_matters
from fishway.estimators.estimate import Estimate, Floats, Status

LEVELS = (0.8, 0.9, 0.95)
HEADLINE_LEVEL = 0.9
# With fewer, percentile limits on a count of adults cover much less than they claim.
FEWEST_ADULTS = 5
# Fewer adults than this are a skewed count, and their SAR's upper percentile falls short.
EXACT_BELOW = 100

Limits = tuple[float | None, float | None]


class Key(NamedTuple):
    metric: str
    from_place: str
    to_place: str
    category: str = "all"
    jacks: str = "not_applicable"


@dataclass(frozen=True)
class Figure:
    key: Key
    method: str
    values: Floats  # the sample's value, then each replicate's
    adults: float | None = None  # the smallest count of adults that it rests on
    out_of: float | None = None  # the denominator, if it is a share of fish
    is_counted: bool = False  # the denominator is known, not estimated
    missing: str = "Too few smolts were detected at and below the dams to estimate it."
    remarks: tuple[tuple[Status, str], ...] = ()
    caveats: Caveats = ()


@dataclass(frozen=True)
class Result:
    key: Key
    estimate: Estimate
    limits: dict[float, Limits] = field(default_factory=dict)
    adults: float | None = None
    out_of: float | None = None


def exact_binomial_limits(successes: float, trials: float, level: float) -> tuple[float, float]:
    """Two-sided Clopper-Pearson limits."""
    if not 0 <= successes <= trials or trials <= 0:
        raise ValueError(f"{successes} fish out of {trials} is not a share")
    tail, failures = (1 - level) / 2, trials - successes
    lower = betaincinv(successes, failures + 1, tail) if successes > 0 else 0
    upper = betaincinv(successes + 1, failures, 1 - tail) if failures > 0 else 1
    return float(lower), float(upper)


def effective_limits(share: float, se: float, level: float) -> tuple[float, float]:
    """Korn and Graubard's: exact limits for the number of trials that would give this error."""
    trials = share * (1 - share) / se**2
    return exact_binomial_limits(share * trials, trials, level)


def exact_result(key: Key, method: str, share: float, trials: float) -> Result:
    limits = {level: exact_binomial_limits(share * trials, trials, level) for level in LEVELS}
    lower, upper = limits[HEADLINE_LEVEL]
    # The usual standard error is zero at either end, which would claim certainty.
    se = float(np.sqrt(share * (1 - share) / trials)) or None
    estimate = Estimate(method, share, None, se, lower, upper, HEADLINE_LEVEL)
    return Result(key, estimate.marked(Status.OK, "Exact binomial limits."), dict(limits))


def summarise(figure: Figure, exact_below: int = EXACT_BELOW) -> Result:
    """Percentile limits; exact ones for a counted share, for none or all, and for few adults."""
    point, replicates = float(figure.values[0]), figure.values[1:]
    if not np.isfinite(point):
        return Result(figure.key, Estimate.not_estimable(figure.method, figure.missing))

    limits: dict[float, Limits] = {}
    if figure.out_of and (point in (0, 1) or figure.is_counted):
        exact = exact_result(figure.key, figure.method, point, figure.out_of)
        estimate, limits = exact.estimate, exact.limits
    else:
        estimate = estimate_from_replicates(figure.method, point, replicates, level=HEADLINE_LEVEL)
        for level in LEVELS if estimate.interval_level else ():
            lower, upper = percentile_limits(replicates, level)
            limits[level] = (_finite(lower), _finite(upper))
        is_thin = figure.key.metric == "sar" and (figure.adults or 0) < exact_below
        if is_thin and estimate.se and 0 < point < 1:
            limits = {level: effective_limits(point, estimate.se, level) for level in LEVELS}
            lower_90, upper_90 = limits[HEADLINE_LEVEL]
            estimate = replace(estimate, lower=lower_90, upper=upper_90)

    if figure.adults is not None and figure.adults < FEWEST_ADULTS:
        estimate = estimate.marked(
            Status.WEAK, f"Adults behind it: only {figure.adults:.0f}.", "few_fish"
        )
    if figure.out_of and point > 1:
        estimate = estimate.marked(
            Status.WEAK, "More adults returned than smolts were estimated.", "above_whole", "high"
        )
    if point < 0:
        estimate = estimate.marked(
            Status.WEAK, "Below zero: survival is too poorly estimated.", "at_boundary", "low"
        )
    for status, note in figure.remarks:
        estimate = estimate.marked(status, note)
    return Result(
        figure.key, estimate.with_caveats(figure.caveats), limits, figure.adults, figure.out_of
    )


def remarked(
    figure: Figure,
    status: Status,
    note: str,
    caveat: str | None = None,
    pushes: Pushes | None = None,
) -> Figure:
    added = Estimate(figure.method).marked(status, note, caveat, pushes).caveats
    return replace(figure, caveats=figure.caveats + added)


def doubted(
    figure: Figure, share: float, note: str, caveat: str, pushes: Pushes = "either"
) -> Figure:
    """With a doubt that could move it by this share of itself, or a remark if that is little."""
    point, replicates = figure.values[0], figure.values[1:]
    spread = replicates[np.isfinite(replicates)]
    se = float(spread.std()) if len(spread) > 1 else None
    return remarked(figure, weak_if_it_matters(share * point, point, se), note, caveat, pushes)


def _finite(value: float) -> float | None:
    return value if np.isfinite(value) else None
