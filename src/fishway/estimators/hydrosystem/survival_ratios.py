"""What follows from SARs: the effect of transport, and survival at sea.

The same formulas serve bootstrap replicates and series that were estimated elsewhere.
"""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from fishway.estimators.estimate import Floats
from fishway.estimators.hydrosystem.cohort import ratio


def transport_to_in_river_ratio(sar_transported: Floats, sar_in_river: Floats) -> Floats:
    """TIR, equation A.13."""
    return ratio(sar_transported, sar_in_river)


def transport_survival(loaded: Floats, first_dam_equivalents: Floats, in_barge: float) -> Floats:
    """S_T, equation A.17: survival to the barge, times survival in it."""
    return in_barge * ratio(loaded, first_dam_equivalents)


def differential_delayed_survival(tir: Floats, in_river: Floats, transport: Floats) -> Floats:
    """D, equation A.15: the ratio of the two SARs from below the last dam."""
    with np.errstate(invalid="ignore"):
        return ratio(tir * in_river, transport)


def system_survival(
    in_river: Floats, share_transported: Floats, delayed: Floats, delivered: Floats | float
) -> Floats:
    """Survival past the dams, with barged smolts counted as D in-river smolts each."""
    with np.errstate(invalid="ignore"):
        by_barge = np.where(share_transported == 0, 0, delivered * delayed * share_transported)
    return by_barge + (1 - share_transported) * in_river


def ocean_survival(sar: Floats, system: Floats) -> Floats:
    """S.oa: from below the last dam to the adults' return."""
    return ratio(sar, system)


def first_year_ocean_survival(
    ocean: Floats, age_shares: Mapping[int, Floats], subadult_survival: float
) -> Floats:
    """S.o1: each return stands for the fish alive after one year at sea that it took."""
    alive = [share / subadult_survival ** (age - 1) for age, share in age_shares.items()]
    return np.asarray(ocean * np.sum(alive, axis=0))
