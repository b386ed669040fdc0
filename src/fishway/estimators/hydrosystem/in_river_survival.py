"""Survival of smolts from release to each dam, in the report's two forms.

Both are Cormack-Jolly-Seber fits whose last occasion lies below the last dam.

`bounded` keeps each reach's survival at most 1, as a logit link does. Its last occasion pools the
estuary's detectors, tags found on its bird colonies, and adults that came back.

`per_mile` leaves survival unbounded and uses the estuary's detectors alone. Below the last dam to
which survival is reliable (at most 1, with a CV of at most 25%), smolts are taken to die at the
same rate per mile as above it.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from fishway.estimators.estimate import Bools, Floats
from fishway.estimators.hydrosystem.cohort import Cohort, Design
from fishway.estimators.juveniles import cormack_jolly_seber as cjs

LARGEST_RELIABLE_CV = 0.25


@dataclass(frozen=True)
class InRiverSurvival:
    """Every array has one row for each row of the counts."""

    method: str
    reaches: Floats  # release to the first dam, then each dam to the next
    from_first_dam: Floats  # to each dam; 1 at the first
    detection: Floats
    reaches_extrapolated: int = 0
    converged: bool = True

    @property
    def to_first_dam(self) -> Floats:
        return self.reaches[:, 0]

    @property
    def through_dams(self) -> Floats:
        """S_R: from the first dam's tailrace to the last one's."""
        return self.from_first_dam[:, -1]


def bounded_survival(cohort: Cohort, counts: Floats) -> InRiverSurvival:
    return _summarise("cjs_bounded", cjs.bounded(_m_arrays(cohort, _seen_below(cohort), counts)))


def unbounded_survival(cohort: Cohort, counts: Floats) -> InRiverSurvival:
    """What the data of `bounded_survival` say when no reach is held at 1."""
    fit = cjs.closed_form(_m_arrays(cohort, _seen_below(cohort), counts))
    return _summarise("cjs_bounded", fit)


def per_mile_survival(cohort: Cohort, counts: Floats, design: Design) -> InRiverSurvival:
    """The first row of `counts` is the sample; the others, its replicates, give the CV."""
    fit = cjs.closed_form(_m_arrays(cohort, cohort.seen_in_estuary, counts))
    direct = _summarise("cjs_per_mile", fit)
    dams = len(design.dams)
    reliable = [dam for dam in range(1, dams) if _is_reliable(direct.from_first_dam[:, dam])]
    last = max(reliable, default=0)

    reaches, from_first_dam = direct.reaches.copy(), direct.from_first_dam.copy()
    if reliable:
        travelled = np.abs(np.asarray(design.river_km) - np.asarray(design.river_km)[0])
        per_km = from_first_dam[:, [last]] ** (1 / travelled[last])
        from_first_dam[:, last + 1 :] = per_km ** travelled[last + 1 :]
        reaches[:, last + 1 :] = per_km ** np.diff(travelled)[last:]
    else:
        reaches[:, 1:] = from_first_dam[:, 1:] = np.nan
    return replace(
        direct, reaches=reaches, from_first_dam=from_first_dam, reaches_extrapolated=dams - 1 - last
    )


def _seen_below(cohort: Cohort) -> Bools:
    came_back = cohort.returned_to(0, 1, int(cohort.ocean_age.max(initial=1))) & ~cohort.held_over
    return cohort.seen_in_estuary | cohort.found_on_colony | came_back


def _is_reliable(survival: Floats) -> bool:
    point = survival[0]
    if not 0 < point <= 1 or not np.isfinite(survival).mean() > 0.95:
        return False
    return bool(np.nanstd(survival) <= LARGEST_RELIABLE_CV * point)


def _m_arrays(cohort: Cohort, seen_below: Bools, counts: Floats) -> Floats:
    at_dams = np.where(cohort.in_spillway, cjs.DETECTED, np.minimum(cohort.passage, cjs.REMOVED))
    return cjs.m_array(np.column_stack([cohort.everyone, at_dams, seen_below]), counts)


def _summarise(method: str, fit: cjs.SurvivalFit) -> InRiverSurvival:
    reaches = fit.survival
    onward = [fit.survival_between(1, dam) for dam in range(2, reaches.shape[1] + 1)]
    from_first_dam = np.column_stack([np.ones(len(reaches)), *onward])
    return InRiverSurvival(
        method, reaches, from_first_dam, fit.detection, converged=bool(fit.converged[0])
    )
