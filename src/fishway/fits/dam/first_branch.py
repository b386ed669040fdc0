"""A branch model's shares, weighed by the fish that passed the dam in each week."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from fishway.estimators.diagnostics import Diagnostics, worst
from fishway.estimators.estimate import Estimate, Floats, Status
from fishway.estimators.tags.branch_occupancy import BranchFit
from fishway.estimators.tags.network import Network
from fishway.fits.dam.caveats import Caveat, weak_if
from fishway.fits.studies import Study

METHOD = "weekly_first_branch"
# Tags with no week cannot be weighed, and may differ from the rest.
_MAX_UNDATED_SHARE = 0.1


@dataclass(frozen=True)
class SeasonShares:
    """Draws shaped (draw, site) for one origin. `borrowed` is None for a constant first branch."""

    stopping: Floats
    past: Floats
    diagnostics: Diagnostics
    caveats: Sequence[Caveat] = ()
    borrowed: Estimate | None = None


def season_shares(
    study: Study, sites: list[str], network: Network, branch: BranchFit, at: int, origin: str
) -> SeasonShares:
    """The shares of the origin in position `at`; those of `branch` itself for a run with no dam."""
    constant = branch.share_stopping[:, at], branch.share_past[:, at], branch.diagnostics
    weeks, tags = (study[name][study[name].origin == origin] for name in ("weeks", "tag_weeks"))
    if weeks.empty or tags.empty or not branch.is_operating[1:].any():
        return SeasonShares(*constant)
    escapement = np.column_stack(weeks.draws.to_list())
    week = pd.Index(weeks.week_start).get_indexer(tags.week_start)
    n_undated = tags.n_fish[week < 0].sum()
    if n_undated > _MAX_UNDATED_SHARE * tags.n_fish.sum() or not escapement.any(axis=1).all():
        note = "The tags cannot be matched to the dam's weeks, so the first branch is constant."
        return SeasonShares(*constant, [(Status.WEAK, note)])

    from fishway.estimators.dam.first_branch import fit_weekly_branches

    last_seen = np.zeros((len(weeks), len(sites)))
    cells = week[week >= 0], pd.Index(sites).get_indexer(tags.site[week >= 0])
    np.add.at(last_seen, cells, tags.n_fish[week >= 0])
    stopping, weekly = fit_weekly_branches(
        network, branch, at, last_seen, escapement, study.generator(METHOD, origin)
    )
    past = np.minimum(stopping @ network.leads_to.T, 1)
    past[:, 0] = 1
    share = np.median(weekly.borrowed_share)
    note = f"{share:.0%} of the run passed in weeks with no tags, whose branches are borrowed."
    return SeasonShares(
        stopping,
        past,
        worst([branch.diagnostics, weekly.diagnostics]),
        [(weak_if(share > tags.max_borrowed_share.iloc[0]), note)] * int(share >= 0.005),
        Estimate.from_draws(METHOD, weekly.borrowed_share).without_draws(),
    )
