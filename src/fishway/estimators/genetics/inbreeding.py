"""Whether a sample has too few or too many heterozygotes over all its loci: the test of F_IS.

As in FSTAT, chance is the pairing of each locus's alleles at random. The first three moments of the
number of homozygotes are then known exactly, and a gamma curve with those moments stands in for the
shuffles. Loci are taken as independent.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from math import factorial, perm

import numpy as np
import scipy

from fishway.estimators.estimate import Floats, Ints
from fishway.estimators.genetics.genotypes import Genotypes

_MOMENTS = 3


@dataclass(frozen=True)
class Inbreeding:
    """Each p-value is one-sided, and includes the count that was seen."""

    deficit_p_value: float
    excess_p_value: float


def inbreeding_test(fish: Genotypes) -> Inbreeding:
    by_locus = np.split(fish.counts(), fish.first_allele[1:-1])
    mean, variance, third = np.sum([_cumulants(counts) for counts in by_locus], axis=0)
    if variance < 1e-9:
        return Inbreeding(1.0, 1.0)
    homozygotes = int((fish.typed & (fish.alleles[:, :, 0] == fish.alleles[:, :, 1])).sum())
    # With two alleles, heterozygotes can only be made or unmade two at a time.
    half_step = 1 if max(np.count_nonzero(counts) for counts in by_locus) <= 2 else 0.5
    chance = scipy.stats.pearson3(third / variance**1.5, mean, np.sqrt(variance))
    return Inbreeding(
        float(chance.sf(homozygotes - half_step)), float(chance.cdf(homozygotes + half_step))
    )


def _cumulants(counts: Ints) -> Floats:
    """Of one locus's homozygotes. Whole numbers keep the large terms that cancel exact."""
    copies = int(counts.sum())
    # The k-th coefficient, over 6 for each allele, counts the ways to draw k homozygotes, over k!.
    ways, scale = [1, 0, 0, 0], 1
    for count in counts.tolist():
        own = [6 * perm(count, 2 * k) // factorial(k) for k in range(_MOMENTS + 1)]
        ways = [sum(ways[j] * own[k - j] for j in range(k + 1)) for k in range(_MOMENTS + 1)]
        scale *= 6
    one, two, three = (
        Fraction(perm(copies // 2, k) * factorial(k) * ways[k], scale * (perm(copies, 2 * k) or 1))
        for k in range(1, _MOMENTS + 1)
    )
    second, third = two + one, three + 3 * two + one
    return np.array([one, second - one**2, third - 3 * one * second + 2 * one**3], dtype=float)
