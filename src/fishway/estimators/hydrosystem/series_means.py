"""Means of a figure over migration years, with Student t limits for the years' scatter."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.special import stdtrit

from fishway.estimators.estimate import Estimate, Floats, Status


def arithmetic_mean(values: Floats, level: float = 0.9, *, as_reported: bool = False) -> Estimate:
    """Zeros count, and the lower limit stops at zero.

    The report divides the standard deviation by the root of n - 1, where the root of n is usual.
    """
    mean = _mean("arithmetic_mean", values, level, len(values) - as_reported)
    return mean if mean.lower is None else replace(mean, lower=max(mean.lower, 0.0))


def geometric_mean(values: Floats, level: float = 0.9) -> Estimate:
    """Zeros are left out, and the limits are found on the log scale."""
    logs = np.log(values[values > 0])
    mean = _mean("geometric_mean", logs, level, len(logs))
    if mean.estimate is None:
        return Estimate.not_estimable(mean.method, "No year has a value above zero.")
    point = float(np.exp(mean.estimate))
    mean = replace(mean, estimate=point)
    if mean.se is not None and mean.lower is not None and mean.upper is not None:
        lower, upper = np.exp([mean.lower, mean.upper])
        mean = replace(mean, se=point * mean.se, lower=float(lower), upper=float(upper))
    zeros = len(values) - len(logs)
    return mean.marked(Status.OK, f"Years at zero, left out: {zeros}." if zeros else None)


def _mean(method: str, values: Floats, level: float, divisor: int) -> Estimate:
    if len(values) == 0:
        return Estimate.not_estimable(method, "No year has a value and complete returns.")
    mean = float(values.mean())
    if len(values) == 1:
        return Estimate(method, mean).marked(Status.WEAK, "One year only.", "few_years")
    se = float(values.std(ddof=1) / np.sqrt(divisor))
    margin = float(stdtrit(len(values) - 1, (1 + level) / 2)) * se
    return Estimate(
        method, mean, se=se, lower=mean - margin, upper=mean + margin, interval_level=level
    )
