"""Daily detection probability at a dam, from fish seen below it (Sandford and Smith 2002).

Fish seen only downstream on a given day are shared among the dam's days as were the fish seen at
both places and downstream on that day. Where there are none, the season's travel times share them.

    probability[i] = seen at both, at the dam on day i / (the same + missed fish shared to day i)
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from fishway.estimators.bootstrap import resample_counts
from fishway.estimators.estimate import Floats, Ints

METHOD = "sandford_smith"
REPLICATES = 3000


@dataclass(frozen=True)
class Sightings:
    """One season's fish seen downstream, counted by day there and day at the dam.

    `dam_days` is NaN for those that the dam missed.
    """

    dam_days: Floats
    downstream_days: Ints
    fish: Floats


@dataclass(frozen=True)
class DailyDetection:
    """Only days on which the dam saw one of the fish.

    `replicates` is (replicate, day), and may be zero, or NaN for 0/0. So is `jackknife`, whose
    rows each leave out one fish of a kind that has `fish` members. Fish of neighbouring days mix
    on their way down, so a day's estimate is an average over days, weighted by its row of `blur`.
    """

    days: Ints
    detected: Floats
    missed: Floats
    replicates: Floats
    jackknife: Floats
    fish: Floats
    blur: Floats

    @property
    def probability(self) -> Floats:
        return self.detected / (self.detected + self.missed)


def daily_detection(
    sightings: Sightings, generator: np.random.Generator, replicates: int = REPLICATES
) -> DailyDetection:
    is_seen = np.isfinite(sightings.dam_days)
    if (sightings.dam_days[is_seen] > sightings.downstream_days[is_seen]).any():
        raise ValueError("a fish cannot be downstream before it is at the dam")
    if not is_seen.any():
        nothing, table = np.empty(0), np.empty((0, 0))
        days = nothing.astype(np.int64)
        return DailyDetection(days, nothing, nothing, table, table, nothing, table)

    order = np.lexsort((sightings.dam_days, sightings.downstream_days))
    fish = sightings.fish[order]
    season = _Season(sightings.dam_days[order], sightings.downstream_days[order])
    detected, missed = season.apportion(fish[None])
    return DailyDetection(
        season.days,
        detected[0],
        missed[0],
        season.probability(resample_counts(fish, generator, replicates)),
        season.probability(fish - np.eye(len(fish))),
        fish,
        season.blur(fish),
    )


class _Season:
    """The estimator as a function of the counts, shaped (replicate, pair of days)."""

    def __init__(self, dam_days: Floats, downstream_days: Ints) -> None:
        self.is_seen = np.isfinite(dam_days)
        passed = dam_days[self.is_seen].astype(np.int64)
        self.days, self.by_day = _grouping(passed)
        self.lags, self.by_lag = _grouping(downstream_days[self.is_seen] - passed)
        self.arrivals, by_arrival = _grouping(downstream_days)
        self.seen_by_arrival = by_arrival[self.is_seen]
        self.missed_by_arrival = by_arrival[~self.is_seen]

    def apportion(self, counts: Floats) -> tuple[Floats, Floats]:
        seen = counts[:, self.is_seen]
        seen_arriving = seen @ self.seen_by_arrival
        missed_arriving = counts[:, ~self.is_seen] @ self.missed_by_arrival
        missed_per_seen = missed_arriving / np.where(seen_arriving > 0, seen_arriving, np.inf)
        missed = (seen * (missed_per_seen @ self.seen_by_arrival.T)) @ self.by_day

        unmatched = np.where(seen_arriving > 0, 0, missed_arriving)
        lag_shares = seen @ self.by_lag / np.maximum(seen.sum(axis=1, keepdims=True), 1)
        for lag, share in zip(self.lags, lag_shares.T, strict=True):
            _, day, arrival = np.intersect1d(self.days + lag, self.arrivals, return_indices=True)
            missed[:, day] += share[:, None] * unmatched[:, arrival]
        return seen @ self.by_day, missed

    def blur(self, fish: Floats) -> Floats:
        """From a day at the dam to its fish's days downstream, and back to those days' fish."""
        pairs = self.by_day.T @ (fish[self.is_seen, None] * self.seen_by_arrival.toarray())
        onward = pairs / pairs.sum(axis=1, keepdims=True)
        return np.asarray(onward @ (pairs / np.maximum(pairs.sum(axis=0), 1)).T)

    def probability(self, counts: Floats) -> Floats:
        detected, missed = self.apportion(counts)
        with np.errstate(invalid="ignore"):
            return np.asarray(detected / (detected + missed))


def _grouping(labels: Ints) -> tuple[Ints, csr_array]:
    """The distinct labels, and the matrix that sums rows by them."""
    distinct, column = np.unique(labels, return_inverse=True)
    return distinct, csr_array((np.ones(len(labels)), (np.arange(len(labels)), column)))
