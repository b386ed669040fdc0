"""The bootstrap of a screw trap's stratified Bailey estimate (Steinhorst et al. 2004).

In each stratum the unmarked catch is binomial on the estimated emigrants, and the recaptures are
binomial on the marks, both at the observed efficiency. Catch that was filled in for time not
fished is gamma distributed about its value, with the error that filling shows on fished days.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from fishway.estimators.estimate import DRAWS, Floats

METHOD = "stratified_bailey"


@dataclass(frozen=True)
class TrapStrata:
    """One entry per stratum, each with at least one recapture."""

    unmarked_catch: Floats
    marked: Floats
    recaptured: Floats
    filled_catch: Floats
    filling_cv: float = 0.0


def bootstrap_emigrants(
    strata: TrapStrata, generator: np.random.Generator, replicates: int = DRAWS
) -> Floats:
    """Replicates of the emigrants summed over the strata."""
    marked, recaptured = strata.marked, strata.recaptured
    if not ((recaptured > 0) & (recaptured <= marked)).all():
        raise ValueError("every stratum needs recaptures, and no more of them than marks")
    shape = (replicates, len(marked))
    efficiency = recaptured / marked
    passing = np.rint(strata.unmarked_catch * (marked + 1) / (recaptured + 1)).astype(np.int64)
    catch = generator.binomial(passing, efficiency, shape)
    recaptures = generator.binomial(marked.astype(np.int64), efficiency, shape)
    filled = strata.filled_catch * efficiency * (marked + 1) / (recaptured + 1)
    if strata.filling_cv > 0:
        filled = filled * generator.gamma(strata.filling_cv**-2, strata.filling_cv**2, shape)
    return ((catch + filled) * (marked + 1) / (recaptures + 1)).sum(axis=1)
