"""A tree of detection sites, and the histories of the fish that moved through it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fishway.estimators.estimate import Bools, Ints


@dataclass(frozen=True)
class Network:
    """Site 0 is the root, and every site comes after its parent. `parent[0]` is -1."""

    parent: Ints
    site_of_node: Ints

    def __post_init__(self) -> None:
        later = self.parent[1:]
        if self.parent[0] != -1 or np.any((later < 0) | (later > np.arange(len(later)))):
            raise ValueError("The root must come first, and every site after its parent")

    @property
    def n_sites(self) -> int:
        return len(self.parent)

    @cached_property
    def leads_to(self) -> Bools:
        """`leads_to[a, b]`: a fish that ends at site b has passed site a, or a is b."""
        leads = np.eye(self.n_sites, dtype=bool)
        for site in range(1, self.n_sites):
            leads[:, site] |= leads[:, self.parent[site]]
        return leads


@dataclass(frozen=True)
class Histories:
    """Distinct histories: the nodes at which each was seen, its origin, and its number of fish."""

    seen: Bools
    origin: Ints
    n_fish: Ints
    n_origins: int = 1

    def last_sites(self, network: Network) -> Ints:
        """The furthest site at which each history was seen; the root if at none."""
        last = np.max(self.seen * network.site_of_node, axis=1, initial=0)
        if np.any(self.seen & ~network.leads_to[network.site_of_node][:, last].T):
            raise ValueError("A history has detections in more than one branch")
        return last
