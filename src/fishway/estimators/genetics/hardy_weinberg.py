"""The exact probability test of Hardy-Weinberg proportions.

Given the allele counts, every pairing of alleles into fish is equally likely. The p-value is the
probability of the genotype tables that are no more likely than the one seen. With two alleles the
tables are enumerated; with more they are sampled by shuffling.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import gammaln, softmax

from fishway.estimators.estimate import Floats, Ints

MOST_SHUFFLES = 20_000
SHUFFLES_AT_ONCE = 500
# Shuffling stops at this many extreme tables, when the p-value is known to about a tenth of itself.
ENOUGH_EXTREME = 100
TIE = 1e-9


@dataclass(frozen=True)
class HardyWeinberg:
    p_value: float
    heterozygotes: int
    expected_heterozygotes: float
    is_enumerated: bool


def exact_test(
    pairs: Ints, rng: np.random.Generator, enough_extreme: int = ENOUGH_EXTREME
) -> HardyWeinberg:
    """Test one locus, given as (fish, 2) alleles with none missing."""
    _, numbers, counts = np.unique(pairs, return_inverse=True, return_counts=True)
    pairs, copies = numbers.reshape(-1, 2), pairs.size
    heterozygotes = int((pairs[:, 0] != pairs[:, 1]).sum())
    expected = float(copies**2 - counts @ counts) / (2 * (copies - 1))
    if len(counts) <= 2:
        p_value = _enumerate(len(pairs), copies - int(counts.max()), heterozygotes)
    else:
        p_value = _shuffle(pairs, len(counts), rng, enough_extreme)
    return HardyWeinberg(p_value, heterozygotes, expected, is_enumerated=len(counts) <= 2)


def _enumerate(fish: int, rare_copies: int, seen: int) -> float:
    mixed = np.arange(rare_copies % 2, rare_copies + 1, 2)
    rare = (rare_copies - mixed) // 2
    log_weight = (
        mixed * np.log(2)
        - gammaln(mixed + 1)
        - gammaln(rare + 1)
        - gammaln(fish - mixed - rare + 1)
    )
    return min(float(softmax(log_weight)[log_weight <= log_weight[seen // 2] + TIE].sum()), 1.0)


def _shuffle(pairs: Ints, n_alleles: int, rng: np.random.Generator, enough_extreme: int) -> float:
    seen = _log_weights(pairs[None], n_alleles)[0]
    pool = np.tile(np.sort(pairs.ravel()), (SHUFFLES_AT_ONCE, 1))
    extreme = tried = 0
    while tried < MOST_SHUFFLES and extreme < enough_extreme:
        tables = rng.permuted(pool, axis=1).reshape(SHUFFLES_AT_ONCE, -1, 2)
        extreme += int((_log_weights(tables, n_alleles) <= seen + TIE).sum())
        tried += SHUFFLES_AT_ONCE
    return (extreme + 1) / (tried + 1)


def _log_weights(tables: Ints, n_alleles: int) -> Floats:
    low, high = (
        np.minimum(tables[..., 0], tables[..., 1]),
        np.maximum(tables[..., 0], tables[..., 1]),
    )
    cells = (np.arange(len(tables))[:, None] * n_alleles + low) * n_alleles + high
    counts = np.bincount(cells.ravel(), minlength=len(tables) * n_alleles**2)
    log_factorials = gammaln(np.arange(tables.shape[1] + 1) + 1)[counts].reshape(len(tables), -1)
    return (low != high).sum(axis=1) * np.log(2) - log_factorials.sum(axis=1)
