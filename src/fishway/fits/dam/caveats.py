"""What a reader should know of a dam run's weeks before using a figure made from them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np
import pandas as pd

from fishway.estimators.caveats import MATERIAL_SHARE, Caveat, weak_if_it_matters
from fishway.estimators.estimate import Estimate, Floats, Status
from fishway.fits.studies import Row

# Fewer fish than this say little about a rate or a share.
MIN_SAMPLE = 20
# A week with this share of the run is no tail: fish were passing when observation stopped.
_BUSY_SHARE = 0.02
_DAYS_OF_GRACE = 6


def with_caveats(estimate: Estimate, caveats: Iterable[Caveat | tuple[Status, str]]) -> Estimate:
    if estimate.status != Status.NOT_ESTIMABLE:
        for caveat in caveats:
            if isinstance(caveat, Caveat):
                estimate = estimate.with_caveats([caveat])
            else:
                estimate = estimate.marked(*caveat)
    return estimate


def weak_if(is_weak: object) -> Status:
    return Status.WEAK if is_weak else Status.OK


def observed_span(weeks: pd.DataFrame) -> pd.DataFrame:
    """The weeks from the first observed to the last. A random walk runs away beyond them."""
    known = weeks.is_observed | (weeks.is_ladder_stated & ~weeks.is_ladder_open)
    return weeks[known.cummax() & known[::-1].cummax()[::-1]].reset_index(drop=True)


def borrowed(
    run: Row, fish: Floats, is_borrowed: pd.Series, what: str, code: str = "rate_borrowed"
) -> Iterator[Caveat]:
    """`fish` has one typical value a week. `what` follows "passed in weeks"."""
    share = fish @ is_borrowed.to_numpy(float) / max(fish.sum(), 1)
    if share >= 0.005:
        seen = f"{share:.0%} of the run passed in weeks {what}."
        yield Caveat(code, weak_if(share > run["max_borrowed_share"]), seen)


def season_caveats(run: Row, weeks: pd.DataFrame, fish: Floats) -> Iterator[Caveat]:
    is_busy = fish > _BUSY_SHARE * fish.sum()
    first_day, last_day = weeks.week_start.iloc[0], weeks.week_end.iloc[-1]
    if not run["is_summed"]:
        first_day = max(first_day, run["first_day"])
    if (first_day - run["start_date"]).days > _DAYS_OF_GRACE:
        seen = f"Counts begin on {first_day}; earlier fish are left out."
        yield Caveat("season_cut_short", weak_if(is_busy[0]), seen, "low")
    if (days_left := (run["end_date"] - last_day).days) > 0:
        seen = f"The run to date: counts end on {last_day}, and the run on {run['end_date']}."
        status = weak_if(days_left > _DAYS_OF_GRACE or is_busy[-1])
        yield Caveat("season_cut_short", status, seen, "low")

    is_closed = (~weeks.is_ladder_open & ~weeks.is_ladder_stated).to_numpy()
    if is_closed.any():
        is_beside = np.append(is_closed[1:], False) | np.append(False, is_closed[:-1])
        seen = (
            f"The ladder is taken as closed in {is_closed.sum()} week(s) with no sign of passage."
        )
        yield Caveat("gap_in_season", weak_if((is_busy & is_beside).any()), seen, "low")
    if n_negative := int((weeks.window_count < 0).sum()):
        seen = f"{n_negative} negative weekly window count(s) are taken as 0."
        yield Caveat("remark", Status.OK, seen)


def tag_caveats(weeks: pd.DataFrame) -> Iterator[Caveat]:
    n_tags = int(weeks.ladder_tags.sum())
    if n_tags == 0:
        seen = "With no tags in the ladder, night passage and re-ascension are ignored."
        yield Caveat("assumed_value", Status.WEAK, seen, mend="Add the ladder's tag reads.")
    elif n_tags < MIN_SAMPLE:
        seen = f"Night passage and re-ascension rest on {n_tags} tags."
        yield Caveat("few_fish", Status.WEAK, seen)


def untagged_weeks(run: Row, weeks: pd.DataFrame, fish: Floats) -> Iterator[Caveat]:
    if weeks.ladder_tags.any():
        what = "with no ladder tags, whose night passage and re-ascension are borrowed"
        yield from borrowed(run, fish, weeks.ladder_tags == 0, what)


def odd_counts(odd_days: pd.DataFrame, fish: float, se: float | None) -> Iterator[Caveat]:
    status = weak_if_it_matters(odd_days.excess.sum(), fish, se)
    for seen in odd_days.nlargest(3, "excess").seen:
        yield Caveat("odd_day", status, seen, "high")


def trap_rate_caveats(weeks: pd.DataFrame) -> Iterator[Caveat]:
    """The trap's tags, its log, and its catch among the window's fish should give one rate."""
    mend = "Check the window counts, the trap's log, and which fish were diverted by tag code."
    if pd.notna(dispute := weeks.rate_dispute.iloc[0]):
        status = weak_if((weeks.rate_source == "tags").any())
        yield Caveat("methods_disagree", status, dispute, mend=mend)

    # Where no tags can settle it, the window may be the one that is wrong.
    logged = weeks[(weeks.logged_rate > 0) & (weeks.window_count > 0) & (weeks.trap_catch > 0)]
    logged = logged[logged.rate_source != "tags"]
    counted = logged.window_count / logged.window_coverage
    if counted.sum() > weeks.window_count.sum() / 2:
        day_share = weeks.day_tags.sum() / weeks.ladder_tags.sum() if weeks.day_tags.any() else 1
        catch, due = logged.trap_catch.sum(), (counted * logged.logged_rate).sum() / day_share
        if abs(catch - due) > 3 * np.hypot(np.sqrt(due), MATERIAL_SHARE * due):
            seen = f"The trap caught {catch:,} fish where its log and the window imply {due:,.0f}."
            yield Caveat("methods_disagree", Status.WEAK, seen, mend=mend)
