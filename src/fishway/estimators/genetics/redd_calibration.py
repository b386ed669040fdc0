"""Genetic estimates of spawners regressed on redd estimates, by ordinary least squares.

A year with redds only gets the line's value and a Student's t prediction interval. The scatter
about the line includes the genetic estimates' own error, so the interval errs on the wide side.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import scipy

from fishway.estimators.estimate import Estimate, Floats, Status

LEVEL = 0.95
LEAST_YEARS = 3
SOUND_YEARS = 5


@dataclass(frozen=True)
class Calibration:
    intercept: float
    slope: float
    slope_se: float
    r_squared: float
    residual_sd: float
    redd_estimates: Floats

    def predict(
        self, method: str, redd_estimate: float, redd_se: float = 0, redd_freedom: int = 1
    ) -> Estimate:
        """A redd estimate that is itself predicted brings its error and its degrees of freedom."""
        known, years = self.redd_estimates, len(self.redd_estimates)
        spawners = self.intercept + self.slope * redd_estimate
        if spawners <= 0:
            return Estimate.not_estimable(
                method, "The line gives no spawners at so few redds.", "extrapolated"
            )
        leverage = (1 + (redd_estimate - known.mean()) ** 2 / known.var()) / years
        se, freedom = self.residual_sd * float(np.sqrt(1 + leverage)), years - 2.0
        if added := (self.slope**2 + self.slope_se**2) * redd_se**2:
            # Satterthwaite's degrees of freedom for the sum of two variances.
            freedom = (se**2 + added) ** 2 / (se**4 / freedom + added**2 / redd_freedom)
            se = float(np.sqrt(se**2 + added))
        estimate = with_t_limits(method, spawners, se, freedom)
        multiple = float(scipy.stats.t.ppf((1 + LEVEL) / 2, years - 2))
        for is_doubtful, code, note in (
            (years < SOUND_YEARS, "few_years", f"The line rests on {years} years."),
            (
                self.slope <= multiple * self.slope_se,
                "not_identified",
                "The slope is not clearly above zero.",
            ),
            (
                not known.min() <= redd_estimate <= known.max(),
                "extrapolated",
                "The redd estimate is outside the range that was calibrated.",
            ),
        ):
            if is_doubtful:
                estimate = estimate.marked(Status.WEAK, note, code)
        return estimate


def with_t_limits(
    method: str, value: float, se: float, freedom: float, floor: float = 0
) -> Estimate:
    margin = float(scipy.stats.t.ppf((1 + LEVEL) / 2, freedom)) * se
    return Estimate(method, value, None, se, max(value - margin, floor), value + margin, LEVEL)


def calibrate(redd_estimates: Floats, genetic_estimates: Floats) -> Calibration | None:
    """None with fewer than three years, or if either estimate never varies."""
    years = len(redd_estimates)
    if years < LEAST_YEARS or not (np.ptp(redd_estimates) and np.ptp(genetic_estimates)):
        return None
    line = scipy.stats.linregress(redd_estimates, genetic_estimates)
    residuals = genetic_estimates - line.intercept - line.slope * redd_estimates
    return Calibration(
        float(line.intercept),
        float(line.slope),
        float(line.stderr),
        float(line.rvalue**2),
        float(np.sqrt(residuals @ residuals / (years - 2))),
        redd_estimates,
    )
