"""Samples that come from one fish.

At each locus two samples match or do not. One fish matches itself unless an allele was misread;
full sibs, the hardest case to tell from it, match with the probability of identity among sibs.
So fish with little variation, which match by chance, are not called duplicates.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from fishway.estimators.estimate import Ints
from fishway.estimators.genetics.genotypes import Genotypes

LEAST_LIKELIHOOD_RATIO = 1e5
FISH_AT_ONCE = 1000


@dataclass(frozen=True)
class Duplicates:
    """Pairs of samples, the earlier first, in order."""

    first: Ints
    second: Ints


def find_duplicates(fish: Genotypes, error_rate: float = 0.01) -> Duplicates:
    frequency = fish.frequencies()
    squares, fourths = fish.sum_by_locus(frequency**2), fish.sum_by_locus(frequency**4)
    self_match = (1 - error_rate) ** 4
    sib_match = self_match * (1 + 2 * squares + 2 * squares**2 - fourths) / 4
    if_matching = np.log10(self_match / sib_match)
    if_differing = np.log10((1 - self_match) / (1 - sib_match))

    typed = fish.typed
    rows, loci = np.nonzero(typed)
    codes = fish.alleles[typed] @ [len(fish.locus_of), 1]
    _, example, genotype = np.unique(codes, return_index=True, return_inverse=True)
    has_genotype = np.zeros((len(fish), len(example)))
    has_genotype[rows, genotype] = 1
    gain = (if_matching - if_differing)[loci[example]]
    terms = np.hstack([has_genotype, typed])
    weighted = terms * np.concatenate([gain, if_differing])

    pairs = [np.zeros((0, 2), dtype=np.int64)]
    for start in range(0, len(fish), FISH_AT_ONCE):
        ratio = weighted[start : start + FISH_AT_ONCE] @ terms[start:].T
        pairs.append(start + np.argwhere(np.triu(ratio >= np.log10(LEAST_LIKELIHOOD_RATIO), k=1)))
    return Duplicates(*np.vstack(pairs).T)
