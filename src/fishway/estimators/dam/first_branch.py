"""Escapement into each first branch above a dam, where stocks differ in their run timing.

A fish last seen at the dam may have entered a branch unseen, so the weekly counts cannot say
which branch it took. They do say how many of each week's tags were *seen* in each branch:

    seen share[week, branch] = entering share[week, branch] * P(seen in it | entered it)

The random walk is put on the seen shares, against tags never seen again. The histories of the
fish seen in a branch are then independent of the weekly counts, and alone give the second factor.
So the branch occupancy model is fitted for the whole season, and the two join draw by draw.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from fishway.estimators.dam.weekly_shares import fit_weekly_shares
from fishway.estimators.diagnostics import Diagnostics
from fishway.estimators.estimate import Floats
from fishway.estimators.tags.branch_occupancy import BranchFit
from fishway.estimators.tags.network import Network


@dataclass(frozen=True)
class FirstBranch:
    """Shares of the season's fish, each week weighted by its escapement."""

    shares: Floats  # (draw, branch): entered the branch
    borrowed_share: Floats  # (draw,): passed in a week with no tags
    diagnostics: Diagnostics


def fit_weekly_branches(
    network: Network,
    season: BranchFit,
    origin: int,
    last_seen: Floats,
    escapement: Floats,
    rng: np.random.Generator,
) -> tuple[Floats, FirstBranch]:
    """Draws of the share stopping at each site, with `season`'s first branch made weekly.

    `last_seen` counts the origin's tags by (week, furthest site seen).
    """
    # A branch starts at its first site that was operating.
    operating = np.flatnonzero(season.is_operating)[1:]
    firsts = operating[network.leads_to[np.ix_(operating, operating)].sum(axis=0) == 1]
    in_branch = network.leads_to[firsts].astype(float)

    missed = np.ones_like(season.share_stopping[:, origin])
    for node, site in enumerate(network.site_of_node):
        missed[:, network.leads_to[site]] *= 1 - np.nan_to_num(season.detection[:, [node]])
    stopping = season.share_stopping[:, origin]
    entering = stopping @ in_branch.T
    seen_probability = (stopping * (1 - missed)) @ in_branch.T / entering

    tags_seen = last_seen @ in_branch.T
    tags_unseen = last_seen.sum(axis=1) - tags_seen.sum(axis=1)
    weekly = fit_first_branch(tags_seen, tags_unseen, seen_probability, escapement, rng)
    stopping = stopping * ((weekly.shares / entering) @ in_branch)
    stopping[:, 0] = np.maximum(1 - weekly.shares.sum(axis=1), 0)
    return stopping, weekly


def fit_first_branch(
    tags_seen: Floats,
    tags_unseen: Floats,
    seen_probability: Floats,
    escapement: Floats,
    rng: np.random.Generator,
) -> FirstBranch:
    """Weigh each week's tags by the fish that passed the dam in that week.

    `tags_seen` is shaped (week, branch), `tags_unseen` (week,), `seen_probability` (draw, branch)
    and `escapement` (draw, week).
    """
    counts = np.column_stack([tags_unseen, tags_seen])
    weekly = fit_weekly_shares(counts, rng, keep_unseen=True)
    timing = escapement / escapement.sum(axis=1, keepdims=True)
    seen = np.einsum("dw,dwb->db", timing, weekly.shares[:, :, 1:])
    entered = seen / seen_probability
    # Where nearly every fish enters a branch, chance can send more up them than passed the dam.
    shares = entered / np.maximum(entered.sum(axis=1, keepdims=True), 1)
    return FirstBranch(shares, timing[:, ~counts.any(axis=1)].sum(axis=1), weekly.diagnostics)
