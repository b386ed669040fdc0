"""What a reader should know of a dam run's weeks before using a figure made from them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np
import pandas as pd

from fishway.estimators.estimate import Estimate, Floats, Status
from fishway.fits.studies import Row

Caveat = tuple[Status, str]

# Fewer fish than this say little about a rate or a share.
MIN_SAMPLE = 20
# A week with this share of the run is no tail: fish were passing when observation stopped.
_BUSY_SHARE = 0.02
_DAYS_OF_GRACE = 6


def with_caveats(estimate: Estimate, caveats: Iterable[Caveat]) -> Estimate:
    if estimate.status != Status.NOT_ESTIMABLE:
        for status, note in caveats:
            estimate = estimate.marked(status, note)
    return estimate


def weak_if(is_weak: object) -> Status:
    return Status.WEAK if is_weak else Status.OK


def observed_span(weeks: pd.DataFrame) -> pd.DataFrame:
    """The weeks from the first observed to the last. A random walk runs away beyond them."""
    known = weeks.is_observed | (weeks.is_ladder_stated & ~weeks.is_ladder_open)
    return weeks[known.cummax() & known[::-1].cummax()[::-1]].reset_index(drop=True)


def borrowed(run: Row, fish: Floats, is_borrowed: pd.Series, what: str) -> Iterator[Caveat]:
    """`fish` has one typical value a week. `what` follows "passed in weeks"."""
    share = fish[is_borrowed.to_numpy()].sum() / max(fish.sum(), 1)
    if share >= 0.005:
        yield (
            weak_if(share > run["max_borrowed_share"]),
            f"{share:.0%} of the run passed in weeks {what}.",
        )


def season_caveats(run: Row, weeks: pd.DataFrame, fish: Floats) -> Iterator[Caveat]:
    is_busy = fish > _BUSY_SHARE * fish.sum()
    first_day, last_day = weeks.week_start.iloc[0], weeks.week_end.iloc[-1]
    if not run["is_summed"]:
        first_day = max(first_day, run["first_day"])
    if (first_day - run["start_date"]).days > _DAYS_OF_GRACE:
        yield weak_if(is_busy[0]), f"Counts begin on {first_day}; earlier fish are left out."
    if (days_left := (run["end_date"] - last_day).days) > 0:
        yield (
            weak_if(days_left > _DAYS_OF_GRACE or is_busy[-1]),
            f"The run to date: counts end on {last_day}, and the run on {run['end_date']}.",
        )

    is_closed = (~weeks.is_ladder_open & ~weeks.is_ladder_stated).to_numpy()
    if is_closed.any():
        is_beside = np.append(is_closed[1:], False) | np.append(False, is_closed[:-1])
        yield (
            weak_if((is_busy & is_beside).any()),
            f"The ladder is taken as closed in {is_closed.sum()} week(s) with no sign of passage.",
        )
    if n_negative := int((weeks.window_count < 0).sum()):
        yield Status.OK, f"{n_negative} negative weekly window count(s) are taken as 0."


def tag_caveats(weeks: pd.DataFrame) -> Iterator[Caveat]:
    n_tags = int(weeks.ladder_tags.sum())
    if n_tags == 0:
        yield Status.WEAK, "With no tags in the ladder, night passage and re-ascension are ignored."
    elif n_tags < MIN_SAMPLE:
        yield Status.WEAK, f"Night passage and re-ascension rest on {n_tags} tags."
