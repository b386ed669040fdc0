"""Redd estimates from the air as their equivalents on the ground, by the ratio of paired years.

The ratio of the sums is the best line through the origin where, as for counts, the scatter's
variance grows in step with the aerial estimate.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from fishway.estimators.estimate import Estimate, Floats, Status
from fishway.estimators.genetics.redd_calibration import SOUND_YEARS, with_t_limits

METHOD = "aerial_ratio"
LEAST_PAIRS = 2
# A ratio is trusted this many times above and below the aerial estimates that it was fitted to.
_REACH = 2


@dataclass(frozen=True)
class AerialRatio:
    ratio: float
    dispersion: float
    aerial: Floats

    @property
    def freedom(self) -> int:
        return len(self.aerial) - 1

    def as_estimate(self) -> Estimate:
        return self._figure(self.ratio, self.dispersion / self.aerial.sum())

    def convert(self, aerial: float) -> Estimate:
        variance = self.dispersion * aerial * (1 + aerial / self.aerial.sum())
        ground = self._figure(self.ratio * aerial, variance)
        if self.aerial.min() / _REACH <= aerial <= self.aerial.max() * _REACH:
            return ground
        note = "The aerial estimate is far outside those of the years with both."
        return ground.marked(Status.WEAK, note, "extrapolated")

    def _figure(self, value: float, variance: float) -> Estimate:
        figure = with_t_limits(METHOD, value, float(np.sqrt(variance)), self.freedom)
        if len(self.aerial) >= SOUND_YEARS:
            return figure
        note = f"The ratio of ground to air rests on {len(self.aerial)} years."
        return figure.marked(Status.WEAK, note, "few_years")


def aerial_ratio(aerial: Floats, ground: Floats) -> AerialRatio | None:
    """None without two years in which redds were seen from the air."""
    is_seen = aerial > 0
    if is_seen.sum() < LEAST_PAIRS:
        return None
    ratio = ground.sum() / aerial.sum()
    scatter = (ground - ratio * aerial)[is_seen] ** 2 / aerial[is_seen]
    return AerialRatio(float(ratio), float(scatter.sum() / (len(scatter) - 1)), aerial[is_seen])
