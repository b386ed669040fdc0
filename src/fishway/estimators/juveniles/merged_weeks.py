"""What a stratified Bailey estimate misses by merging weeks of different efficiency.

Marks come from the catch, so efficient weeks have more of them and a merged stratum's trials
overstate its efficiency. It then holds about 1 / (1 + CV²) of its emigrants, where CV is that of
the weekly efficiency. CV² shows in how much more often two recaptures fall in one week than chance
would have it. Marks that do not follow the catch cause no such loss.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from fishway.estimators.estimate import DRAWS, Floats

ADJUSTED = "stratified_bailey_adjusted"
# A few recaptures can give any CV², so it has a normal prior about zero.
PRIOR_SD = 0.3


@dataclass(frozen=True)
class WeeklyVariation:
    """From neighbouring weeks. `excess_pairs` is expected to be CV² times `telling_pairs`."""

    excess_pairs: float
    telling_pairs: float
    marks_per_catch: float  # 1 where a fixed share is marked, and 0 where a fixed number is


def merging_factor(
    variation: WeeklyVariation, mixing: float, generator: np.random.Generator
) -> tuple[float, Floats]:
    """What the emigrants are multiplied by, and draws of it.

    `mixing` is the chance that two marks of one stratum are of different weeks.
    """
    information = variation.telling_pairs + 2 / PRIOR_SD**2
    cv_squared = variation.excess_pairs / information
    draws = generator.normal(cv_squared, np.sqrt(2 / information), DRAWS)
    exposure = mixing * np.clip(variation.marks_per_catch, 0, 1)
    # The approximation holds only for a modest CV.
    point, *factors = 1 + exposure * np.clip(np.r_[cv_squared, draws], -0.5, 1)
    return float(point), np.array(factors)
