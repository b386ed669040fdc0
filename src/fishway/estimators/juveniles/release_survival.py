"""Survival and detection of one release group, as estimates with their standing.

The fit is the bounded Cormack-Jolly-Seber maximum, with profile-likelihood intervals. When the
tests of fit reject the model, variances and the profile's cut-off are multiplied by c-hat.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from fishway.estimators.estimate import DRAWS, Estimate, Floats, Status
from fishway.estimators.juveniles.cjs_goodness_of_fit import GoodnessOfFit, goodness_of_fit
from fishway.estimators.juveniles.cjs_profile import profile_limits
from fishway.estimators.juveniles.cormack_jolly_seber import SurvivalFit, bounded

METHOD = "cormack_jolly_seber"
SIGNIFICANCE = 0.05
# Beyond this, lack of fit points to a wrong model and not to mere extra variance.
MAX_C_HAT = 4.0
MIN_SEEN_AGAIN = 5
AT_BOUND = 1e-6


@dataclass(frozen=True)
class ReleaseSurvival:
    """Entry i of each list ends at occasion i + 1. The last occasion has only `last_product`."""

    reaches: list[Estimate]
    cumulative: list[Estimate]
    detection: list[Estimate]
    last_product: Estimate
    covariance: Floats
    goodness: GoodnessOfFit
    variance_inflation: float


def estimate_survival(
    m_array: ArrayLike, history_effect: GoodnessOfFit | None = None, level: float = 0.95
) -> ReleaseSurvival:
    """Fit one m-array. `history_effect` is Test 3, which needs the full histories."""
    fit = bounded(m_array)
    goodness = goodness_of_fit(m_array) + (history_effect or GoodnessOfFit())
    is_rejected = goodness.p_value is not None and goodness.p_value < SIGNIFICANCE
    inflation = goodness.overdispersion if is_rejected else 1.0

    inner = fit.data.reaches - 1
    single = np.eye(2 * inner + 1)
    factors = np.vstack([single, single[:inner].cumsum(axis=0)])
    points = np.hstack([fit.survival, fit.last_product, fit.detection, fit.cumulative_survival])
    figures = _with_intervals(fit, factors, points, level, inflation)
    if is_rejected:
        status = Status.WEAK if inflation > MAX_C_HAT else Status.OK
        note = f"The model fits poorly, so the variance is multiplied by {inflation:.2f}."
        figures = [
            each if each.estimate is None else each.marked(status, note, "poor_fit")
            for each in figures
        ]

    def judged(figure: Estimate, *occasions: int) -> Estimate:
        fewest = fit.data.successes[list(occasions)].min()
        if figure.estimate is None or fewest >= MIN_SEEN_AGAIN:
            return figure
        return figure.marked(
            Status.WEAK,
            f"It rests on a site from which only {fewest:.0f} fish were seen again.",
            "few_recaptures",
        )

    cumulative = [judged(figures[2 * inner + 1 + reach], reach + 1) for reach in range(inner)]
    for reach in np.flatnonzero(fit.survival > 1 - AT_BOUND):
        cumulative[reach] = cumulative[reach].marked(
            Status.WEAK, "Survival in the last of its reaches is at its bound of 1.", "at_boundary"
        )
    last = judged(figures[inner], inner)
    if last.estimate is not None:
        last = last.marked(
            Status.MINIMUM,
            "Survival times detection: no site below this one tells them apart.",
            "detection_assumed",
        )
    return ReleaseSurvival(
        reaches=[judged(figures[reach], reach, reach + 1) for reach in range(inner)],
        cumulative=cumulative,
        detection=[judged(figures[inner + 1 + site], site + 1) for site in range(inner)],
        last_product=last,
        covariance=fit.covariance() * inflation,
        goodness=goodness,
        variance_inflation=inflation,
    )


def with_draws(survival: Estimate, generator: np.random.Generator) -> Estimate:
    """Add draws that follow the profile: normal on each side of the estimate, through its limits.

    The scale is the angular one, on which a probability's likelihood is nearest to normal.
    """
    figures = [survival.lower, survival.estimate, survival.upper]
    if None in figures or survival.interval_level is None:
        return survival
    lower, centre, upper = np.arcsin(np.sqrt(np.array(figures, dtype=float)))
    scores = generator.standard_normal(DRAWS) / ndtri((1 + survival.interval_level) / 2)
    angles = centre + scores * np.where(scores > 0, upper - centre, centre - lower)
    return replace(survival, draws=np.sin(np.clip(angles, 0, np.pi / 2)) ** 2)


def _with_intervals(
    fit: SurvivalFit, factors: Floats, points: Floats, level: float, inflation: float
) -> list[Estimate]:
    figures = [
        Estimate.not_estimable(
            METHOD,
            "It needs fish released at each end of the reach, and fish detected below it.",
            "few_recaptures",
        )
    ] * len(points)
    known = np.flatnonzero(np.isfinite(points))
    if not known.size:
        return figures
    limits = profile_limits(fit, factors[known], level, inflation)
    variances = np.einsum("qi,ij,qj->q", factors, fit.log_covariance(), factors) * inflation
    for index, lower, upper in zip(known, *limits, strict=True):
        point = float(points[index]) if points[index] > AT_BOUND else 0.0
        se = point * float(np.sqrt(abs(variances[index])))
        figure = Estimate(METHOD, point, se=se if AT_BOUND < se < 1 else None)
        if fit.converged and np.isfinite([lower, upper]).all():
            lower, upper = min(float(lower), point), max(float(upper), point)
            figure = replace(figure, lower=lower, upper=upper, interval_level=level)
        else:
            figure = figure.marked(
                Status.NOT_CONVERGED, "The likelihood's search did not settle.", "not_converged"
            )
        if not AT_BOUND < point < 1 - AT_BOUND:
            figure = figure.marked(
                Status.WEAK, f"The estimate is at its bound of {point:.0f}.", "at_boundary"
            )
        figures[index] = figure
    return figures
