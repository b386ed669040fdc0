"""Escapement into each first branch above a dam, where stocks differ in their run timing.

A fish last seen at the dam may have entered a branch unseen, so the weekly counts cannot say
which branch it took. They do say how many of each week's tags were *seen* in each branch:

    seen share[week, branch] = entering share[week, branch] * P(seen in it | entered it)

The random walk is put on the seen shares, against tags never seen again. The histories of the
fish seen in a branch are then independent of the weekly counts, and alone give the second factor.
So the branch occupancy model is fitted for the whole season, and the two join draw by draw.

That is `weekly_log_odds`. Across weeks with no tags it takes a geometric mean of each branch's
odds, so where one stock gives way to another both sag, and fish are lost to the unseen.
`weekly_nested` keeps its division among the branches, and gives the share that is seen at all a
walk of its own.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from fishway.estimators.dam.weekly_shares import fit_weekly_shares
from fishway.estimators.diagnostics import Diagnostics, worst
from fishway.estimators.estimate import Floats, Ints
from fishway.estimators.tags.branch_occupancy import BranchFit
from fishway.estimators.tags.network import Network


@dataclass(frozen=True)
class FirstBranch:
    """Shares of the season's fish, each week weighted by its escapement."""

    first_sites: Ints  # each branch's first site that was operating
    share_stopping: dict[str, Floats]  # by method: (draw, site)
    borrowed_share: Floats  # (draw,): passed in a week with no tags
    diagnostics: Diagnostics


def fit_first_branch(
    network: Network,
    season: BranchFit,
    origin: int,
    last_seen: Floats,
    escapement: Floats,
    rng: np.random.Generator,
) -> FirstBranch:
    """Weigh each week's tags by the fish that passed the dam in that week.

    `last_seen` counts the origin's tags by (week, furthest site seen), and `escapement` is shaped
    (draw, week). Above its first site, a branch keeps the shares of `season`.
    """
    operating = np.flatnonzero(season.is_operating)[1:]
    first_sites = operating[network.leads_to[np.ix_(operating, operating)].sum(axis=0) == 1]
    in_branch = network.leads_to[first_sites].astype(float)

    constant = season.share_stopping[:, origin]
    missed = np.ones_like(constant)
    for node, site in enumerate(network.site_of_node):
        missed[:, network.leads_to[site]] *= 1 - np.nan_to_num(season.detection[:, [node]])
    constant_seen = (constant * (1 - missed)) @ in_branch.T

    tags, tags_seen = last_seen.sum(axis=1), last_seen @ in_branch.T
    counts = np.column_stack([tags - tags_seen.sum(axis=1), tags_seen])
    by_branch = fit_weekly_shares(counts, rng, keep_unseen=True)
    anywhere = fit_weekly_shares(
        np.column_stack([counts[:, 0], tags - counts[:, 0]]), rng, keep_unseen=True
    )
    weekly_seen = by_branch.shares[:, :, 1:]
    timing = escapement / escapement.sum(axis=1, keepdims=True)

    def share_stopping(weights: Floats) -> Floats:
        seen = np.einsum("dw,dwb->db", weights, weekly_seen)
        stopping = constant * ((seen / constant_seen) @ in_branch)
        # Where nearly every fish enters a branch, chance can send more up them than passed the dam.
        entered = stopping.sum(axis=1)
        stopping /= np.maximum(entered, 1)[:, None]
        stopping[:, 0] = np.maximum(1 - entered, 0)
        return stopping

    nesting = anywhere.shares[:, :, 1] / weekly_seen.sum(axis=2)
    return FirstBranch(
        first_sites,
        {
            "weekly_nested": share_stopping(timing * nesting),
            "weekly_log_odds": share_stopping(timing),
            "constant": constant,
        },
        timing[:, tags == 0].sum(axis=1),
        worst([season.diagnostics, by_branch.diagnostics, anywhere.diagnostics]),
    )
