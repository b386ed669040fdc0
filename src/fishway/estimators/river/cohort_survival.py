"""A release cohort's survival through a reach, with its variance inflated for overdispersion."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from fishway.estimators.estimate import Estimate, Floats, Status
from fishway.estimators.juveniles.cjs_goodness_of_fit import goodness_of_fit
from fishway.estimators.juveniles.cormack_jolly_seber import closed_form

METHOD = "cjs_overdispersed"
MAX_CV = 0.25


@dataclass(frozen=True)
class CohortSurvival:
    survival: Estimate
    overdispersion: float | None = None


def cohort_survival(m_array: Floats, end: int) -> CohortSurvival:
    """From release to occasion `end`. It is not held below 1, which would bias the regressions."""
    fit = closed_form(_reduced(m_array, end))
    survival = float(fit.survival_between(0, end))
    if not survival > 0:
        why = "Too few fish were seen at the end of the reach and below it."
        return CohortSurvival(Estimate.not_estimable(METHOD, why, "few_recaptures"))
    overdispersion = goodness_of_fit(m_array).overdispersion
    se = float(fit.se_between(0, end) * np.sqrt(overdispersion))
    log_sd = np.sqrt(np.log1p((se / survival) ** 2))
    lower, upper = survival * np.exp(ndtri([0.025, 0.975]) * log_sd)
    estimate = Estimate(METHOD, survival, survival, se, float(lower), float(upper), 0.95)
    if survival >= 1:
        estimate = estimate.marked(
            Status.WEAK, "Survival is estimated at 1 or more.", "above_whole", "high"
        )
    if se > MAX_CV * survival:
        estimate = estimate.marked(
            Status.WEAK, f"Survival has a CV of {se / survival:.0%}.", "few_recaptures"
        )
    if fit.detection[end - 1] >= 1:
        estimate = estimate.marked(
            Status.WEAK,
            "No fish is known to have been missed at the end.",
            "detection_assumed",
            "low",
        )
    return CohortSurvival(estimate, overdispersion)


def _reduced(m_array: Floats, end: int) -> Floats:
    """The m-array without the parts that could leave survival to `end` undefined for no reason.

    Sites below the end are pooled, which changes nothing above it. A dam within the reach whose
    few fish all went back to the river and were never seen again is treated as having no detectors.
    """
    rows = m_array[: end + 1]
    reduced = np.column_stack([rows[:, :end], rows[:, end:-1].sum(axis=1), rows[:, -1]])
    for dam in range(end - 1, 0, -1):
        if reduced[:, dam - 1].sum() == reduced[dam, -1] == reduced[dam].sum():
            reduced[:, -1] += reduced[:, dam - 1]
            reduced[:, dam - 1] = reduced[dam] = 0
    return reduced
