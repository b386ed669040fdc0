"""How many fish may have entered a branch that was watched and saw no tag."""

from __future__ import annotations

import numpy as np

from fishway.estimators.estimate import Bools, Floats
from fishway.estimators.tags.network import Network


def allow_for_empty_sites(
    network: Network,
    stopping: Floats,
    is_operating: Bools,
    is_empty: Bools,
    n_tags: int,
    generator: np.random.Generator,
) -> Floats:
    """`stopping`, shaped (draw, site), with fish moved into each empty branch from the site below.

    The draws are those of the mid-p interval for a count of none: half are 0, and the upper 95%
    limit is three tags. The same draws are 0 in every branch, so any sum of them has a median of 0.
    """
    stopping, n_draws = stopping.copy(), len(stopping)
    has_fish = generator.permutation(n_draws) < n_draws // 2 - 1
    n_empty_below = network.leads_to[is_empty].sum(axis=0)
    for first in np.flatnonzero(is_empty & (n_empty_below == 1)):
        below = np.flatnonzero(network.leads_to[:, first] & is_operating)[-1]
        branch = np.flatnonzero(network.leads_to[first] & is_empty)
        entering = (
            has_fish * stopping[:, below] * generator.beta(1, n_tags * stopping[:, below] + 1)
        )
        stopping[:, below] -= entering
        stopping[:, branch] = entering[:, None] * generator.dirichlet(np.ones(len(branch)), n_draws)
    return stopping
