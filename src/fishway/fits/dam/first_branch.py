"""A branch model's shares, weighed by the fish that passed the dam in each week."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from fishway.estimators.caveats import Caveat, Part, caveats_in, inherited_caveats, unsigned_caveats
from fishway.estimators.dam.first_branch import FirstBranch, fit_first_branch
from fishway.estimators.diagnostics import Diagnostics
from fishway.estimators.estimate import Estimate, Floats, Status
from fishway.estimators.tags.branch_occupancy import BranchFit
from fishway.estimators.tags.network import Network
from fishway.fits.dam.caveats import weak_if
from fishway.fits.dam.escapement import METHOD as DAM_METHOD
from fishway.fits.studies import Study

# Tags with no week cannot be weighed, and may differ from the rest.
_MAX_SHARE_LEFT_OUT = 0.1
_BORROWING = ("rate_borrowed", "gap_in_season")


@dataclass(frozen=True)
class SeasonShares:
    """One origin's draws, shaped (draw, site). `weekly` is None for a constant first branch."""

    stopping: Floats
    diagnostics: Diagnostics
    caveats: Sequence[Caveat] = ()
    weekly: FirstBranch | None = None


def season_shares(
    study: Study, sites: list[str], network: Network, branch: BranchFit, at: int, origin: str
) -> SeasonShares:
    """The shares of the origin in position `at`; those of `branch` itself for a run with no dam."""
    constant = branch.share_stopping[:, at], branch.diagnostics
    weeks, tags = (study[name][study[name].origin == origin] for name in ("weeks", "tag_weeks"))
    if weeks.empty or tags.empty or not branch.is_operating[1:].any():
        return SeasonShares(*constant)
    method, max_borrowed_share = tags[["first_branch", "max_borrowed_share"]].iloc[0]
    if method == "constant":
        return SeasonShares(*constant)

    escapement = np.column_stack(weeks.draws.to_list())
    week = pd.Index(weeks.week_start).get_indexer(tags.week_start)
    n_undated = tags.n_fish[week < 0].sum()
    if n_undated > _MAX_SHARE_LEFT_OUT * tags.n_fish.sum() or not escapement.any(axis=1).all():
        note = "The tags cannot be matched to the dam's weeks, so the first branch is constant."
        return SeasonShares(*constant, [Caveat("assumed_value", Status.WEAK, note)])

    last_seen = np.zeros((len(weeks), len(sites)))
    cells = week[week >= 0], pd.Index(sites).get_indexer(tags.site[week >= 0])
    np.add.at(last_seen, cells, tags.n_fish[week >= 0])
    rng = study.generator("first_branch", origin)
    weekly = fit_first_branch(network, branch, at, last_seen, escapement, rng)
    caveats = list(_of_weights(weeks))
    if (share := np.median(weekly.borrowed_share)) >= 0.005:
        note = f"{share:.0%} of the run passed in weeks with no tags, whose branches are borrowed."
        caveats.append(Caveat("rate_borrowed", weak_if(share > max_borrowed_share), note))
    return SeasonShares(weekly.share_stopping[method], weekly.diagnostics, caveats, weekly)


def weekly_estimates(weekly: FirstBranch, network: Network) -> Iterator[tuple[str, int, Estimate]]:
    """The metric, site and estimate of the borrowed share, and of each branch by each method."""
    yield "borrowed_share", 0, Estimate.from_draws(DAM_METHOD, weekly.borrowed_share)
    for method, stopping in weekly.share_stopping.items():
        for site in weekly.first_sites:
            entering = np.minimum(stopping @ network.leads_to[site], 1)
            yield "first_branch_share", site, Estimate.from_draws(method, entering)


def _of_weights(weeks: pd.DataFrame) -> Iterator[Caveat]:
    """The doubts of the weeks' escapement, but for borrowing, which has a limit of its own."""
    parts = [
        Part(
            str(week.week_start),
            float(np.mean(week.draws)),
            tuple(one for one in caveats_in(week.caveats) if one.caveat not in _BORROWING),
        )
        for week in weeks.itertuples()
    ]
    return (one for one in unsigned_caveats(inherited_caveats(parts)) if one.status != Status.OK)
