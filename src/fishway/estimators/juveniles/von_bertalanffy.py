"""Von Bertalanffy growth by least squares: length = L * (1 - exp(-K * (age - t0))).

Fish of one age enter as their number, mean and sum of squares, which loses nothing. For a given K
the curve is linear in its other two coefficients, so the search is over K alone.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import scipy
from scipy.special import stdtrit

from fishway.estimators.estimate import Estimate, Floats, Status

METHOD = "von_bertalanffy"
MIN_AGES = 4
# K times the span of ages: below this range the curve is a line, and above it a step.
CURVATURES = np.geomspace(0.01, 50, 60)


@dataclass(frozen=True)
class Growth:
    asymptotic_length: Estimate
    growth_coefficient: Estimate
    age_at_zero_length: Estimate


def fit_growth(
    ages: Floats, fish: Floats, mean_lengths: Floats, sums_of_squares: Floats, level: float = 0.95
) -> Growth:
    """Fit distinct ages. `sums_of_squares` are of each age's lengths about their own mean."""
    if len(ages) < MIN_AGES:
        return _no_curve(f"A growth curve needs fish measured at {MIN_AGES} or more ages.")
    elapsed, weights = ages - ages.min(), np.sqrt(fish)

    def linear_fit(rate: float) -> tuple[Floats, float]:
        design = np.column_stack([np.ones_like(elapsed), -np.exp(-rate * elapsed)])
        coefficients = np.linalg.lstsq(design * weights[:, None], mean_lengths * weights)[0]
        return coefficients, float(fish @ (mean_lengths - design @ coefficients) ** 2)

    rates = CURVATURES / elapsed.max()
    best = int(np.argmin([linear_fit(rate)[1] for rate in rates]))
    if best in (0, len(rates) - 1):
        return _no_curve("Lengths do not level off gradually over the ages sampled.")
    rate = scipy.optimize.minimize_scalar(
        lambda rate: linear_fit(rate)[1],
        bounds=(rates[best - 1], rates[best + 1]),
        options={"xatol": 1e-10},
    ).x
    (limit, still_to_grow), misfit = linear_fit(rate)
    if min(limit, still_to_grow) <= 1e-6 * mean_lengths.max():
        return _no_curve("Lengths do not increase with age.")
    zero_age = ages.min() + np.log(still_to_grow / limit) / rate

    remaining = np.exp(-rate * (ages - zero_age))
    slopes = weights[:, None] * np.column_stack(
        [1 - remaining, limit * (ages - zero_age) * remaining, -limit * rate * remaining]
    )
    freedom = fish.sum() - 3
    variance = (misfit + sums_of_squares.sum()) / freedom
    errors = np.sqrt(variance * (np.linalg.pinv(slopes) ** 2).sum(axis=1))
    reach = stdtrit(freedom, (1 + level) / 2) * errors
    figures = [
        Estimate(METHOD, point, None, se, point - half, point + half, level)
        for point, se, half in np.column_stack([[limit, rate, zero_age], errors, reach]).tolist()
    ]
    if reach[1] >= rate:
        note = "The lengths cannot tell this curve from a straight line."
        figures = [figure.marked(Status.WEAK, note, "not_identified") for figure in figures]
    return Growth(*figures)


def _no_curve(why: str) -> Growth:
    return Growth(*[Estimate.not_estimable(METHOD, why, "not_identified")] * 3)
