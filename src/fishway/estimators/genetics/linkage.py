"""Tests of composite linkage disequilibrium between every two loci, with phase unknown.

Each locus's allele dosages are made uncorrelated with unit variance. If two loci are independent,
the squared cross-products, summed and divided by the fish typed at both, are chi-square on
(alleles - 1)(alleles - 1) degrees of freedom. For two SNPs this is n times r squared.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import chdtrc

from fishway.estimators.estimate import Floats, Ints
from fishway.estimators.genetics.genotypes import Genotypes

# Rarer alleles are pooled: the chi-square's far tail, which Bonferroni uses, fails for them.
LEAST_COPIES = 10
LEAST_FISH = 10


@dataclass(frozen=True)
class LinkageTests:
    first_locus: Ints
    second_locus: Ints
    chi_square: Floats
    degrees_of_freedom: Ints
    p_value: Floats


def linkage_tests(fish: Genotypes) -> LinkageTests:
    """Pairs with too little variation, or too few fish in common, are not tested."""
    dosages, typed, starts = fish.dosages(), fish.typed, fish.first_allele
    axes = [
        _whitened(dosages[:, starts[locus] : starts[locus + 1]], typed[:, locus])
        for locus in range(fish.n_loci)
    ]
    widths = np.array([block.shape[1] for block in axes])
    scores, membership = np.hstack(axes), np.repeat(np.eye(fish.n_loci), widths, axis=0)
    in_common = typed.T.astype(float) @ typed
    freedom = np.outer(widths, widths)
    first, second = np.nonzero(np.triu((freedom > 0) & (in_common >= LEAST_FISH), k=1))
    sums = membership.T @ (scores.T @ scores) ** 2 @ membership
    statistic = sums[first, second] / in_common[first, second]
    freedom = freedom[first, second]
    return LinkageTests(first, second, statistic, freedom, chdtrc(freedom, statistic))


def _whitened(dosages: Floats, typed: np.ndarray) -> Floats:
    is_common = dosages.sum(axis=0) >= LEAST_COPIES
    classes = np.column_stack([dosages[:, is_common], dosages[:, ~is_common].sum(axis=1)])[typed]
    # The last class kept is implied by the others, and takes in a remainder that is itself rare.
    classes = classes[:, classes.sum(axis=0) >= LEAST_COPIES][:, :-1]
    if not classes.size:
        return np.zeros((len(dosages), 0))
    directions, lengths, _ = np.linalg.svd(classes - classes.mean(axis=0), full_matrices=False)
    scores = np.zeros((len(dosages), np.count_nonzero(lengths > 1e-8)))
    scores[typed] = directions[:, lengths > 1e-8] * np.sqrt(len(classes))
    return scores
