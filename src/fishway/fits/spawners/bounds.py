"""A section's spawners set against the fish that were counted there, and against other methods."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from fishway.estimators.caveats import MATERIAL_SHARE, Caveat, Status, weak_if_it_matters
from fishway.estimators.estimate import Estimate
from fishway.fits.spawners.section import DIRECT_METHODS, Section

# These are about the fish above a weir.
WEIR_METHODS = ("census", "lincoln_petersen")


def checked(section: Section, total: Estimate) -> Estimate:
    if total.estimate is None:
        return total
    doubts = [*_shortfalls(section, total), *_disagreements(section, total)]
    if section.method == "census" and section.is_count_short and section.count_share:
        share = section.count_share.estimate or 0
        seen = f"Weir tags show that the count holds only {share:.0%} of the fish above it."
        mend = "Choose lincoln_petersen, or set weir_count_test to decides."
        status = weak_if_it_matters(1 - share, share)
        doubts.append(Caveat("detection_assumed", status, seen, "low", mend))
    if section.method in WEIR_METHODS and (below := section.about["carcasses_below"]):
        seen = f"It is the river above the weir, and {below:.0f} carcasses lay below it."
        doubts.append(Caveat("part_missing", Status.OK, seen, "low"))
    return total.with_caveats(doubts)


def _shortfalls(section: Section, total: Estimate) -> Iterator[Caveat]:
    spawners, survival = total.estimate or 0, 1 - (section.prespawn_share.estimate or 0)
    harvest = float(np.median(section.harvest))
    passed = max(section.about["passed_in_fins"] or 0, section.about["passed_upstream"] or 0)
    is_whole_season = section.about["season_part"] == "all"
    found = section.carcasses.fish.sum()
    # A census's carcasses are from its own side of the weir, but live counts may be from both.
    alive = 0 if section.method in WEIR_METHODS else section.peak_count("live").estimate or 0
    for what, count, least in (
        ("passed at the weir", passed, (passed - harvest) * survival * is_whole_season),
        ("found dead", found, found * survival),
        ("seen alive on one survey", alive, alive),
    ):
        if spawners < least - 0.5:
            status = weak_if_it_matters(least - spawners, spawners, total.se)
            seen = f"More fish than this were {what} ({count:.0f})."
            yield Caveat("below_count", status, seen, "low")


def _disagreements(section: Section, total: Estimate) -> Iterator[Caveat]:
    """A figure that is in doubt already is no witness against another."""
    if section.about["season_part"] != "all":
        return
    for method in DIRECT_METHODS:
        if method == section.about["method"] != section.method:
            continue  # The count was found to be short, and gave way.
        other = total if method == section.method else section.spawners_by(method)
        if other.status != Status.OK or other.estimate is None or total.estimate is None:
            continue
        gap, error = other.estimate - total.estimate, math.hypot(total.se or 0, other.se or 0)
        if abs(gap) > max(3 * error, MATERIAL_SHARE * max(total.estimate, other.estimate)):
            seen = f"It rests on {total.estimate:.0f} spawners, "
            seen += f"where {method} gives {other.estimate:.0f}."
            yield Caveat("methods_disagree", Status.WEAK, seen, "low" if gap > 0 else "high")
