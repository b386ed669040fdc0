"""Smolts passing a dam: the bypass collection divided by the detection probability.

A day's interval comes from its probability's. The season's is the report's BCa bootstrap over
days, which counts the rise and fall of the run as error and so is too wide; or a BCa bootstrap over
the tagged fish, which is not.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.special import expit, logit, ndtri

from fishway.estimators.bootstrap import (
    acceleration_from,
    estimate_from_replicates,
    resample_counts,
)
from fishway.estimators.caveats import weak_if_it_matters
from fishway.estimators.estimate import Estimate, Floats, Ints, Status
from fishway.estimators.river.sandford_smith import METHOD, DailyDetection

REPLICATES = 10_000
LEVEL = 0.95
MIN_DAYS = 10
TOLERATED_PREDICTED_SHARE = 0.2


def direct_passage(collected: float, season: DailyDetection, index: int) -> Estimate:
    """One of the season's days, with BCa limits from the bootstrap of its tagged fish."""
    with np.errstate(divide="ignore", invalid="ignore"):
        passed = collected / season.replicates[:, index]
    # Passage falls as the probability rises, which reverses the skew.
    acceleration = -acceleration_from(season.jackknife[:, index], season.fish)
    point = collected / season.probability[index]
    return estimate_from_replicates(METHOD, point, passed, acceleration=acceleration)


def predicted_probability(method: str, probability: float, logit_sd: float) -> Estimate:
    """One day's, with the limits of the regression's prediction."""
    lower, upper = expit(logit(probability) + ndtri([0.025, 0.975]) * logit_sd)
    return Estimate(method, probability, lower=lower, upper=upper, interval_level=LEVEL)


def predicted_passage(collected: float, probability: Estimate) -> Estimate:
    """One day, with the limits and the standing of its predicted probability."""
    figures = np.array([probability.estimate, probability.upper, probability.lower])
    estimate, lower, upper = collected / figures
    return replace(probability, estimate=estimate, lower=lower, upper=upper)


def combined_probability(season: DailyDetection, days: Ints, predicted: Floats) -> Floats:
    """The direct estimate for each of `days` where it is below 1, and else the prediction."""
    return _fall_back(season.probability[None], season, days, predicted)[0]


def total_over_days(
    method: str,
    collected: Floats,
    probability: Floats,
    generator: np.random.Generator,
    level: float = LEVEL,
) -> Estimate:
    """The sum of the daily estimates, with limits from resampling days."""
    daily = _daily(collected, probability)
    known = daily[np.isfinite(daily)]
    totals = resample_counts(np.ones(len(known)), generator, REPLICATES) @ known
    acceleration = acceleration_from(known.sum() - known)
    return _with_gaps(
        estimate_from_replicates(
            method, known.sum(), totals, level=level, acceleration=acceleration
        ),
        daily,
    )


def total_over_fish(
    method: str, collected: Floats, season: DailyDetection, days: Ints, predicted: Floats
) -> Estimate:
    """The daily estimates by `combined_probability` summed, with limits from resampling fish."""
    probability = combined_probability(season, days, predicted)
    daily = _daily(collected, probability)
    is_known = np.isfinite(daily)

    def totals(direct: Floats) -> Floats:
        resampled = _fall_back(
            direct, season, days, np.where(np.isnan(predicted), probability, predicted)
        )
        return np.asarray(_daily(collected, resampled)[:, is_known].sum(axis=1))

    acceleration = acceleration_from(totals(season.jackknife), season.fish)
    total = float(daily[is_known].sum())
    estimate = estimate_from_replicates(
        method, total, totals(season.replicates), acceleration=acceleration
    )
    is_predicted = ~np.isin(days, season.days[season.probability < 1])
    if (borrowed := daily[is_known & is_predicted].sum()) > TOLERATED_PREDICTED_SHARE * total:
        note = f"{borrowed / total:.0%} of it is predicted, and that error is not in the interval."
        estimate = estimate.marked(Status.WEAK, note, "rate_borrowed")
    return _with_gaps(estimate, daily)


def _fall_back(direct: Floats, season: DailyDetection, days: Ints, predicted: Floats) -> Floats:
    probability = np.tile(predicted, (len(direct), 1))
    _, wanted, given = np.intersect1d(days, season.days, return_indices=True)
    is_usable = (direct[:, given] > 0) & (direct[:, given] < 1)
    probability[:, wanted] = np.where(is_usable, direct[:, given], predicted[wanted])
    return probability


def _daily(collected: Floats, probability: Floats) -> Floats:
    return np.where(collected == 0, 0, collected / probability)


def _with_gaps(total: Estimate, daily: Floats) -> Estimate:
    if (usable := int((daily > 0).sum())) < MIN_DAYS:
        why = f"{usable} days have a catch and a detection probability; {MIN_DAYS} are needed."
        return Estimate.not_estimable(total.method, why, "few_fish")
    if lost := int(np.isnan(daily).sum()):
        note = f"{lost} of {len(daily)} days are not counted: no collection, or no probability."
        days, is_known = np.arange(len(daily)), ~np.isnan(daily)
        missed = np.interp(days[~is_known], days[is_known], daily[is_known]).sum()
        status = weak_if_it_matters(missed, total.estimate or 0, total.se)
        return total.marked(status, note, "gap_in_season", "low")
    return total
