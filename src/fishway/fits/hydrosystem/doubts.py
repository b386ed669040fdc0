"""What a study group's files leave in doubt, and which of its figures each doubt can move."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import pandas as pd

from fishway.estimators.caveats import Pushes, Status, weak_if_it_matters
from fishway.estimators.hydrosystem.adult_returns import RELEASE
from fishway.estimators.hydrosystem.figures import Result
from fishway.fits.studies import Row

_GROW_WITH_ADULTS = ("sar", "ocean_survival", "first_year_ocean_survival")
_NEED_ROUTES = ("route_share", "system_survival", "ocean_survival", "first_year_ocean_survival")
_NEED_BARGED = ("tir", "differential_delayed_survival", *_NEED_ROUTES)
_BARGED = ("T0", "Tx", "transported_here")
_NAME_FATES = "Add DART's sites_config.txt, or a monitor fates file."


class _Doubt(NamedTuple):
    caveat: str
    share: float  # of the figure, by which it could be off
    seen: str
    pushes: Pushes = "either"
    mend: str | None = None


def with_doubts(result: Result, about: Row, histories: pd.DataFrame) -> Result:
    estimate = result.estimate
    if histories.empty:
        return result
    if (point := estimate.estimate) is None:
        if about["n_of_unknown_fate"] > about["n_collected"] / 2:
            seen = _unknown_fates(about)
            estimate = estimate.marked(Status.NOT_ESTIMABLE, seen, "unknown_fate", mend=_NAME_FATES)
        return replace(result, estimate=estimate)
    for doubt in (*_of_smolts(result, about, histories), *_of_adults(result, about, histories)):
        size = point or 1
        status = weak_if_it_matters(doubt.share * size, size, estimate.se)
        estimate = estimate.marked(status, doubt.seen, doubt.caveat, doubt.pushes, doubt.mend)
    return replace(result, estimate=estimate)


def _of_smolts(result: Result, about: Row, histories: pd.DataFrame) -> Iterator[_Doubt]:
    key = result.key
    if key.from_place == RELEASE:
        if about["are_all_seen"]:
            yield _Doubt(
                "detected_only", 1, f"All {about['n_tags']:,} tags were seen again.", "high"
            )
        if share := about["share_unreported"]:
            seen = f"{share:.1%} of the group's listed tags are in no report."
            yield _Doubt("tags_never_seen", share, seen, "high")

    # Smolts of unknown fate leave the river. That costs survival nothing, but they are in no route.
    needs_routes = (
        key.metric in _NEED_ROUTES
        or result.estimate.method == "css_weighted_categories"
        or (key.metric == "tagged_smolts" and key.category not in ("all", "group_t", "C0"))
    )
    if needs_routes and about["collectors"] and (unknown := about["n_of_unknown_fate"]):
        share = unknown / max(about["n_collected"], 1)
        yield _Doubt("unknown_fate", share, _unknown_fates(about), mend=_NAME_FATES)

    needs_run_shares = (
        key.metric in (*_NEED_ROUTES, "transport_survival", "differential_delayed_survival")
        or result.estimate.method == "css_weighted_categories"
    )
    if (
        needs_run_shares
        and (share := about["share_uncounted"])
        and None not in about["counted_shares"]
    ):
        yield _Doubt("gap_in_season", share, days_uncounted(share))

    if (strays := about["n_contradicted"]) and (
        key.metric in _NEED_BARGED or key.category in _BARGED
    ):
        fates, fish = histories["dam_fates"], histories["n_fish"]
        bypassed = fish[fates.str.match("0*1")].sum()
        seen_again = fish[fates.str.match("0*1.*[1-4]")].sum()
        # Each that was seen below stands for others in the river that were not.
        unseen = strays * ((bypassed + 1) / (seen_again + 1) - 1)
        seen = f"{strays:,} smolts that seemed barged were then seen at another dam."
        share = unseen / max(fish[fates.str.contains("2")].sum(), 1)
        yield _Doubt("unknown_fate", share, seen, mend="Give the days without barging.")


def _of_adults(result: Result, about: Row, histories: pd.DataFrame) -> Iterator[_Doubt]:
    key = result.key
    if about["why_stale"] and key.metric in (*_GROW_WITH_ADULTS, "ocean_age_share"):
        pushes: Pushes = "either" if key.metric == "ocean_age_share" else "low"
        share = 1 / about["share_returned"] - 1
        yield _Doubt(
            "returns_incomplete", share, about["why_stale"], pushes, "Export its tags again."
        )
    if key.metric not in (*_GROW_WITH_ADULTS, "upstream_success"):
        return
    ladders, fish = histories["ladders_passed"], histories["n_fish"]
    returns = fish[ladders.str.contains("1")].sum()
    if key.metric != "upstream_success" and (unlisted := about["n_unlisted_returns"]):
        seen = f"{unlisted:,} fish came back only to sites with no role: {about['unlisted_sites']}."
        mend = "Add any that is a ladder to a dam sites file."
        yield _Doubt("outside_network", unlisted / max(returns, 1), seen, "low", mend)
    top = about["adult_sites"][-1]
    if key.to_place == top and (unread := about["n_unread_in_a_row"]):
        seen = f"None of {unread:,} adults in a row from {about['unread_from']} was read at {top}."
        arrived = fish[ladders.str.endswith("1")].sum()
        yield _Doubt("site_silent", unread / max(arrived, 1), seen, "low")


def _unknown_fates(about: Row) -> str:
    return (
        f"{about['n_of_unknown_fate']:,} of {about['n_collected']:,} collected smolts have no "
        "known fate, and count as removed."
    )


def days_uncounted(share: float) -> str:
    return f"{share:.1%} of the tags collected came on days with no transport count."
