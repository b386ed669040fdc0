"""Whether a site's histories look as the branch occupancy model says they should.

The model has a site's nodes detect independently, and alike for every origin and destination. Fish
known to have passed are grouped by origin and by the branch in which they were next seen, and each
group's patterns at the site are set against posterior replicates by the Freeman-Tukey discrepancy.
"""

from __future__ import annotations

import numpy as np

from fishway.estimators.estimate import Bools, Floats, Ints
from fishway.estimators.tags.network import Histories, Network

_REPLICATES = 1000


def site_p_values(
    network: Network, histories: Histories, detection: Floats, generator: np.random.Generator
) -> Floats:
    """The posterior predictive p-value of each site; NaN where there is nothing to test."""
    last_sites = histories.last_sites(network)
    draws = detection[:: len(detection) // _REPLICATES]
    p_values = np.full(network.n_sites, np.nan)
    for site in range(1, network.n_sites):
        nodes = np.flatnonzero((network.site_of_node == site) & ~np.isnan(draws[0]))
        branch = np.where(last_sites == site, site, -1)
        for child in np.flatnonzero(network.parent == site):
            branch[network.leads_to[child, last_sites]] = child
        if len(nodes) == 0 or (len(nodes) == 1 and not np.any(branch > site)):
            continue

        bits = 1 << np.arange(len(nodes))
        patterns = histories.seen[:, nodes] @ bits
        is_hit = (np.arange(1 << len(nodes))[:, None] & bits) > 0
        chances = np.where(is_hit, draws[:, None, nodes], 1 - draws[:, None, nodes]).prod(axis=2)
        excess = np.zeros(len(draws))
        for origin, onward in np.unique(np.c_[histories.origin, branch][branch >= 0], axis=0):
            group = (histories.origin == origin) & (branch == onward)
            counts = np.bincount(patterns[group], histories.n_fish[group], len(is_hit))
            # A fish last seen here cannot have been missed here.
            first = int(onward == site)
            cells = chances[:, first:] / chances[:, first:].sum(axis=1, keepdims=True)
            replicates = generator.multinomial(int(counts.sum()), cells)
            expected = counts.sum() * cells
            excess += _discrepancy(replicates, expected) - _discrepancy(counts[first:], expected)
        p_values[site] = np.mean(excess >= -1e-9)
    return p_values


def _discrepancy(counts: np.ndarray, expected: Floats) -> Floats:
    return np.sum((np.sqrt(counts) - np.sqrt(expected)) ** 2, axis=-1)


def misfit_shifts(
    network: Network,
    histories: Histories,
    detection: Floats,
    site: int,
    generator: np.random.Generator,
) -> Floats:
    """How many more tags passed a site than the model says, shaped (draw, origin).

    Each origin's own fish that were seen further on measure the chance of being seen at the site at
    all, which needs neither independent nodes nor origins alike. At a last site, its last node
    stands for further on.
    """
    is_working = ~np.isnan(detection[0])
    is_here = (network.site_of_node == site) & is_working
    is_further = network.leads_to[site, network.site_of_node] & is_working & ~is_here
    if not is_further.any():
        last = np.flatnonzero(is_here)[-1]
        is_here[last], is_further[last] = False, True
    here, further = (histories.seen @ nodes for nodes in (is_here, is_further))
    modelled = 1 - np.prod(1 - detection[:, is_here], axis=1, keepdims=True)

    def by_origin(is_counted: Bools) -> Ints:
        return np.bincount(histories.origin, histories.n_fish * is_counted, histories.n_origins)

    measured = generator.beta(
        by_origin(here & further) + 1,
        by_origin(~here & further) + 0.5,
        (len(detection), histories.n_origins),
    )
    return by_origin(here & ~further) * (1 / measured - 1 / modelled)
