"""The Jolly-Seber statistics of a carcass-tagging study, and the pooling of thin periods."""

from __future__ import annotations

from dataclasses import astuple, dataclass

import numpy as np

from fishway.estimators.estimate import Ints


@dataclass(frozen=True)
class CarcassPeriods:
    """One count per survey, in order: n, m, R, r and z in Schwarz et al. (1993).

    Carcasses caught and not released are the losses on capture. `missed` are those tagged before
    a survey, not seen on it, and seen after it.
    """

    caught: Ints
    marked: Ints
    released: Ints
    recaptured_later: Ints
    missed: Ints

    def __post_init__(self) -> None:
        carried = np.concatenate([[0], self.missed + self.recaptured_later])
        identities = {
            "every count >= 0": np.min(astuple(self), axis=0) >= 0,
            "marked <= caught": self.marked <= self.caught,
            "released <= caught": self.released <= self.caught,
            "recaptured_later <= released": self.recaptured_later <= self.released,
            "marked + missed = the previous period's missed + recaptured_later": (
                self.marked + self.missed == carried[:-1]
            ),
            "missed + recaptured_later = 0 in the last period": np.append(
                np.ones(len(self) - 1, dtype=bool), carried[-1] == 0
            ),
        }
        for identity, holds in identities.items():
            if not holds.all():
                raise ValueError(f"period {holds.argmin() + 1} breaks the identity {identity}")

    def __len__(self) -> int:
        return len(self.caught)

    @property
    def unmarked(self) -> Ints:
        return self.caught - self.marked


def pool_thin_periods(periods: CarcassPeriods, min_recaptures: int) -> tuple[CarcassPeriods, Ints]:
    """Join neighbouring surveys until each sends and receives `min_recaptures` tags.

    Also returns each survey's pooled period, counted from 0.
    """
    pooled_period = np.arange(len(periods))
    while len(periods) > 1:
        # The tags that tie period i to i + 1: those leaving the one, and those met in the other.
        ties = np.minimum(periods.recaptured_later[:-1], periods.marked[1:])
        thinnest = int(ties.argmin())
        if ties[thinnest] >= min_recaptures:
            break
        periods = _join_with_next(periods, thinnest)
        pooled_period[pooled_period > thinnest] -= 1
    return periods, pooled_period


def _join_with_next(periods: CarcassPeriods, first: int) -> CarcassPeriods:
    """One period in place of two, in which a carcass handled on both surveys counts once."""
    sent, met = periods.recaptured_later[first], periods.marked[first + 1]
    # The statistics fix this number when either count is 0. Otherwise it is its expectation.
    seen_on_both = round(sent * met / max(met + periods.missed[first + 1], 1))
    counts = np.array(astuple(periods))
    counts[:4, first] += counts[:4, first + 1] - seen_on_both
    counts[4, first] -= met - seen_on_both
    return CarcassPeriods(*np.delete(counts, first + 1, axis=1))
