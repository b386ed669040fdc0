"""Bootstrap support for the branches of a neighbour-joining tree, by resampling loci."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fishway.estimators.estimate import Floats, Ints
from fishway.estimators.genetics.neighbour_joining import Tree

REPLICATES = 1000
_AT_ONCE = 50
# A set of tips is known by the sum of their random keys, which wraps around.
Keys = NDArray[np.uint64]


@dataclass(frozen=True)
class ChordTerms:
    """What each locus adds to the two sums of GENDIST's chord distance, as (locus, tip, tip)."""

    unlikeness: Floats
    freedom: Floats

    @classmethod
    def from_frequencies(cls, frequencies: Floats, locus_of: Ints) -> ChordTerms:
        """From (tip, allele) frequencies, which are all zero at a locus that a tip lacks."""
        unlikeness, freedom = [], []
        for locus in np.unique(locus_of):
            roots = np.sqrt(frequencies[:, locus_of == locus])
            is_typed = roots.any(axis=1)
            if is_typed.sum() > 1:
                both = np.outer(is_typed, is_typed)
                unlikeness.append(both * (1 - roots @ roots.T))
                freedom.append(both * (roots.shape[1] - 1.0))
        return cls(np.array(unlikeness), np.array(freedom))

    def distances(self, weights: Floats | Ints) -> Floats:
        """For each row of weights on the loci."""
        total, freedom = (
            np.tensordot(weights, part, 1) for part in (self.unlikeness, self.freedom)
        )
        return np.divide(4 * total, freedom, out=np.zeros_like(total), where=freedom > 0)


def branch_support(
    tree: Tree, terms: ChordTerms, rng: np.random.Generator, replicates: int = REPLICATES
) -> dict[int, float]:
    """For each inner node, the share of replicates that split the tips as its branch does."""
    n_tips, n_loci = len(tree.tips), len(terms.freedom)
    keys = np.zeros(len(tree.parent) + 1, dtype=np.uint64)
    keys[:n_tips] = rng.integers(2**64, size=n_tips, dtype=np.uint64)
    for node, parent in enumerate(tree.parent):
        np.add.at(keys, parent, keys[node])
    inner, whole = keys[n_tips:-1], keys[-1:]
    found = np.zeros(len(inner))
    weights = rng.multinomial(n_loci, np.full(n_loci, 1 / n_loci), replicates)
    for start in range(0, replicates, _AT_ONCE):
        apart = terms.distances(weights[start : start + _AT_ONCE])
        # Ties would otherwise fall the same way in every replicate, and pass for support.
        jitter = 1e-12 * rng.random(apart.shape)
        joined = _joins(apart + jitter + jitter.transpose(0, 2, 1), keys[:n_tips])[..., None]
        found += ((joined == inner) | (joined == whole - inner)).sum(axis=(0, 1))
    return dict(enumerate((found / replicates).tolist(), n_tips))


def _joins(apart: Floats, tip_keys: Keys) -> Keys:
    """Neighbour joining on many tables of distances at once: the key of each set that it forms."""
    each, n_tips = np.arange(len(apart)), len(tip_keys)
    keys, joined = np.tile(tip_keys, (len(apart), 1)), np.zeros((len(apart), n_tips - 3), np.uint64)
    for step, size in enumerate(range(n_tips, 3, -1)):
        apart, nodes = apart[:, :size, :size], np.arange(size)
        apart[:, nodes, nodes] = 0
        remoteness = apart.sum(axis=2) / (size - 2)
        criterion = apart - remoteness[:, None]
        criterion -= remoteness[:, :, None]
        criterion[:, nodes, nodes] = np.inf
        one, other = np.sort(np.divmod(criterion.reshape(len(each), -1).argmin(axis=1), size), 0)
        merged = (apart[each, one] + apart[each, other] - apart[each, one, other][:, None]) / 2
        apart[each, one] = apart[each, :, one] = merged
        joined[:, step] = keys[each, one] = keys[each, one] + keys[each, other]
        # The last node takes the freed place, so that the table only has to be cut shorter.
        apart[each, other] = apart[each, :, other] = apart[:, -1].copy()
        keys[each, other] = keys[:, size - 1]
    return joined
