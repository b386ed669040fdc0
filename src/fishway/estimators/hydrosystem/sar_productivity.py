"""How a population's productivity rises with the SAR of its broods.

ln(recruits per spawner) is regressed on ln(SAR) by least squares: the report's logarithmic trend
line. Broods with no recruits or a SAR of zero have no logarithm and are left out.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import scipy

from fishway.estimators.estimate import Estimate, Floats, Status

METHOD = "least_squares"
FEWEST_BROODS = 4


@dataclass(frozen=True)
class ProductivityLine:
    slope: Estimate
    replacement_sar: Estimate


def regress_productivity(
    sar: Floats, recruits_per_spawner: Floats, level: float = 0.95
) -> ProductivityLine:
    usable = (sar > 0) & (recruits_per_spawner > 0)
    log_sar, productivity = np.log(sar[usable]), np.log(recruits_per_spawner[usable])
    if len(log_sar) < FEWEST_BROODS or np.ptp(log_sar) == 0:
        why = f"Needs at least {FEWEST_BROODS} complete broods with recruits and differing SARs."
        return ProductivityLine(*[Estimate.not_estimable(METHOD, why, "few_years")] * 2)

    line = scipy.stats.linregress(log_sar, productivity)
    margin = float(scipy.stats.t.ppf((1 + level) / 2, len(log_sar) - 2) * line.stderr)
    lower, upper = line.slope - margin, line.slope + margin
    note = f"{len(log_sar)} broods; {np.sum(~usable)} more had no recruits or a SAR of zero."
    slope = Estimate(METHOD, line.slope, None, line.stderr, lower, upper, level)
    slope = slope.marked(Status.OK, None if usable.all() else note)

    if line.slope <= 0 or not log_sar.min() <= -line.intercept / line.slope <= log_sar.max():
        why = "The line does not rise through replacement within the SARs that were observed."
        return ProductivityLine(slope, Estimate.not_estimable(METHOD, why, "extrapolated"))
    replacement = Estimate(METHOD, float(np.exp(-line.intercept / line.slope)))
    if lower <= 0:
        replacement = replacement.marked(Status.WEAK, "The slope may be zero.", "not_identified")
    return ProductivityLine(slope, replacement)
