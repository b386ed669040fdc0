"""The branch occupancy model: where the fish of a run go, given imperfect detection.

A fish that has passed a site either stops there or goes on to one of its children, with
probabilities that differ by origin and have a Dirichlet(1, ..., 1) prior. Each node of a site
detects a passing fish independently, with a probability that origins share, under a beta prior.

Only counts are sampled. Given the parameters, the fish last seen at a site are divided between
stopping and slipping unseen into each child by one multinomial draw; given those counts, every
parameter is conjugate. A sweep therefore costs the same for a hundred fish as for a million.

A node that saw no tag is left out. So is a site with no such node: if tags were seen beyond it, it
was not operating, and its children hang from its parent. The only node of a last site cannot be
told from its share, and takes detection 1 unless it has a prior.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numba.np.random.distributions import random_binomial, random_standard_gamma

from fishway.estimators.diagnostics import Diagnostics, diagnose
from fishway.estimators.estimate import DRAWS, Bools, Floats, Ints
from fishway.estimators.kernels import kernel
from fishway.estimators.tags.network import Histories, Network

_CHAINS = 4
_WARM_UP_DRAWS = 100
# Sweeps between kept draws, at first and on each retry.
_THINNINGS = (10, 100)
_WANTED_ESS = 2000


@dataclass(frozen=True)
class DetectionPrior:
    """An independent estimate of a node's detection. With no error, it is taken as known."""

    mean: float
    se: float

    @property
    def beta_shapes(self) -> tuple[float, float]:
        size = self.mean * (1 - self.mean) / self.se**2 - 1
        return self.mean * size, (1 - self.mean) * size


@dataclass(frozen=True)
class BranchFit:
    """Posterior draws, the first axis of each. Detection is NaN at a node that saw no tag."""

    share_stopping: Floats  # draw, origin, site
    share_past: Floats  # draw, origin, site
    detection: Floats  # draw, node
    is_operating: Bools  # site
    is_assumed_perfect: Bools  # node
    diagnostics: Diagnostics


def fit_branch_occupancy(
    network: Network,
    histories: Histories,
    generator: np.random.Generator,
    priors: Mapping[int, DetectionPrior] | None = None,
) -> BranchFit:
    """`priors` are by node. Detections at the root are ignored: every fish starts there."""
    priors = priors or {}
    n_detected = histories.n_fish @ (histories.seen & (network.site_of_node > 0))
    nodes = np.flatnonzero(n_detected)
    sites = np.union1d([0], network.site_of_node[nodes])
    site_of_node = np.searchsorted(sites, network.site_of_node[nodes])
    leads_to = network.leads_to[np.ix_(sites, sites)]
    # Parents come first, so the last site that leads to another is its nearest.
    parent = np.array([-1, *(np.flatnonzero(leads_to[:s, s])[-1] for s in range(1, len(sites)))])

    last_seen = np.zeros((histories.n_origins, len(sites)), dtype=np.int64)
    last_sites = np.searchsorted(sites, histories.last_sites(network))
    np.add.at(last_seen, (histories.origin, last_sites), histories.n_fish)

    is_alone = (leads_to.sum(axis=1) == 1) & (np.bincount(site_of_node, minlength=len(sites)) == 1)
    is_assumed_perfect = is_alone[site_of_node] & ~np.isin(nodes, list(priors))
    known = np.where(is_assumed_perfect, 1.0, np.nan)
    shapes = np.ones((len(nodes), 2))
    for at, node in enumerate(nodes):
        if prior := priors.get(int(node)):
            if prior.se > 0:
                shapes[at] = prior.beta_shapes
            else:
                known[at] = prior.mean

    counts = (parent, site_of_node, last_seen, last_seen @ leads_to.T, n_detected[nodes])
    for thinning in _THINNINGS:
        chains = [
            _run_chain(*counts, shapes, known, DRAWS // _CHAINS, thinning, generator)
            for _ in range(_CHAINS)
        ]
        stopping, detection = (np.stack(part) for part in zip(*chains, strict=True))
        past = (stopping @ leads_to.T)[..., 1:].reshape(*stopping.shape[:2], -1)
        diagnostics = diagnose(np.concatenate([past, detection], axis=2))
        if diagnostics.converged and diagnostics.ess_bulk >= _WANTED_ESS:
            break

    share_stopping = np.zeros((DRAWS, histories.n_origins, network.n_sites))
    share_stopping[..., sites] = stopping.reshape(DRAWS, histories.n_origins, len(sites))
    share_past = share_stopping @ network.leads_to.T
    share_past[..., 0] = 1
    all_detection = np.full((DRAWS, len(network.site_of_node)), np.nan)
    all_detection[:, nodes] = detection.reshape(DRAWS, len(nodes))
    return BranchFit(
        share_stopping,
        share_past,
        all_detection,
        is_operating=np.isin(np.arange(network.n_sites), sites),
        is_assumed_perfect=np.isin(np.arange(len(n_detected)), nodes[is_assumed_perfect]),
        diagnostics=diagnostics,
    )


def _run_chain(
    parent: Ints,
    site_of_node: Ints,
    last_seen: Ints,
    known_past: Ints,
    n_detected: Ints,
    shapes: Floats,
    known: Floats,
    n_draws: int,
    thinning: int,
    generator: np.random.Generator,
) -> tuple[Floats, Floats]:
    """Draws of the share stopping at each site, and of each node's detection."""
    kept = np.empty((n_draws, *last_seen.shape)), np.empty((n_draws, len(known)))
    data = (parent, site_of_node, last_seen, known_past, n_detected, shapes, known)
    state = (known_past.copy(), last_seen.copy(), *np.empty((5, len(parent))))
    _sweep(data, state, kept, thinning, generator.bit_generator)
    return kept


# A first build waits for this to compile. So it is given its arrays, and calls the functions behind
# the generator's methods: each layer between would be compiled with all that is below it.
@kernel(nogil=True, error_model="numpy", no_cfunc_wrapper=True)
def _sweep(
    data: tuple[np.ndarray, ...],
    state: tuple[np.ndarray, ...],
    kept: tuple[Floats, Floats],
    thinning: int,
    bits: np.random.BitGenerator,
) -> None:
    parent, site_of_node, last_seen, known_past, n_detected, shapes, known = data
    past, stopped, stop, move, weight, unseen, miss = state
    kept_stopping, kept_detection = kept
    n_draws, n_origins, n_sites = kept_stopping.shape

    for sweep in range(-_WARM_UP_DRAWS * thinning, n_draws * thinning):
        draw = sweep // thinning if sweep > 0 else 0
        for site in range(n_sites):
            miss[site] = 1.0
        for node, site in enumerate(site_of_node):
            chance = known[node]
            if np.isnan(chance):
                n_missed = -n_detected[node]
                for origin in range(n_origins):
                    n_missed += past[origin, site]
                hits = random_standard_gamma(bits, shapes[node, 0] + n_detected[node])
                chance = hits / (hits + random_standard_gamma(bits, shapes[node, 1] + n_missed))
            miss[site] *= 1 - chance
            kept_detection[draw, node] = chance

        for origin in range(n_origins):
            # Dirichlet draws at each site, as gamma draws over their sum `weight`.
            for site in range(n_sites):
                stop[site] = weight[site] = random_standard_gamma(bits, 1.0 + stopped[origin, site])
                unseen[site] = stop[site]
            for site in range(1, n_sites):
                move[site] = random_standard_gamma(bits, 1.0 + past[origin, site])
                weight[parent[site]] += move[site]

            shares = kept_stopping[draw, origin]
            shares[0] = 1.0
            for site in range(1, n_sites):
                shares[site] = shares[parent[site]] * move[site] / weight[parent[site]]
            for site in range(n_sites):
                shares[site] *= stop[site] / weight[site]

            # From the tips down, `move` becomes the weight of going on and never being seen again.
            for site in range(n_sites - 1, 0, -1):
                move[site] *= miss[site] * unseen[site] / weight[site]
                unseen[parent[site]] += move[site]
            # From the root up, each child takes its binomial part of the fish still unplaced.
            stopped[origin, 0] = last_seen[origin, 0]
            for site in range(1, n_sites):
                below = parent[site]
                chance = min(move[site] / unseen[below], 1.0)
                slipped = random_binomial(bits, stopped[origin, below], chance) if chance > 0 else 0
                unseen[below] -= move[site]
                stopped[origin, below] -= slipped
                stopped[origin, site] = last_seen[origin, site] + slipped
                past[origin, site] = known_past[origin, site] + slipped
