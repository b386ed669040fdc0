"""Saitou and Nei's neighbour-joining tree, unrooted."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from fishway.estimators.estimate import Floats


@dataclass(frozen=True)
class Tree:
    """Nodes are numbered tips first. The last node joins three branches and has no parent."""

    tips: tuple[str, ...]
    parent: tuple[int, ...]
    branch_length: tuple[float, ...]

    def newick(self, support: Mapping[int, float] | None = None) -> str:
        """Each inner node's `support`, a share, labels it as a percentage."""
        below: dict[int, list[str]] = {}
        for node, (parent, length) in enumerate(zip(self.parent, self.branch_length, strict=True)):
            is_tip = node < len(self.tips)
            text = _quoted(self.tips[node]) if is_tip else f"({','.join(below[node])})"
            if support and not is_tip:
                text += f"{100 * support[node]:.0f}"
            below.setdefault(parent, []).append(f"{text}:{length:.6g}")
        return f"({','.join(below[len(self.parent)])});"


def neighbour_joining(names: Sequence[str], distances: Floats) -> Tree:
    """As in PHYLIP, a branch can be negative where the distances are far from a tree's."""
    if len(names) < 3:
        raise ValueError("a tree needs at least three groups")
    if not np.isfinite(distances).all():
        raise ValueError("a tree needs a distance between every two groups")
    nodes, apart = list(range(len(names))), distances.astype(float)
    parent, length = np.zeros(2 * len(names) - 3, dtype=int), np.zeros(2 * len(names) - 3)
    for joined in range(len(names), len(parent)):
        remoteness = apart.sum(axis=1) / (len(nodes) - 2)
        criterion = apart - remoteness - remoteness[:, None]
        np.fill_diagonal(criterion, np.inf)
        # Rounding lets ties, which the last step always has, fall the same way on every machine.
        one, other = sorted(divmod(int(criterion.round(12).argmin()), len(nodes)))
        gap, lean = apart[one, other], remoteness[one] - remoteness[other]
        parent[[nodes[one], nodes[other]]] = joined
        length[[nodes[one], nodes[other]]] = (gap + lean) / 2, (gap - lean) / 2
        apart[one] = apart[:, one] = (apart[one] + apart[other] - gap) / 2
        apart = np.delete(np.delete(apart, other, axis=0), other, axis=1)
        nodes[one] = joined
        del nodes[other]
    parent[nodes], length[nodes] = len(parent), apart.sum(axis=1) - apart.sum() / 4
    return Tree(tuple(names), tuple(parent.tolist()), tuple(length.tolist()))


def _quoted(name: str) -> str:
    """Newick reads a bare underscore as a space, and gives most punctuation a meaning."""
    return name if re.fullmatch(r"[A-Za-z0-9.-]+", name) else "'" + name.replace("'", "''") + "'"
