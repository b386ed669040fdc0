"""Effective breeders from linkage disequilibrium among unlinked loci (Waples 2006).

Burrows' r squared is averaged over the allele pairs of each pair of loci. What exceeds the value
expected from sampling alone is drift among the parents, under random mating. Pairs of loci are
weighted by their independent comparisons and the square of the fish typed at both. The interval
is a jackknife over fish, since pairs of loci are not independent.

Theory gives the ratio of the mean squared covariance to the mean product of variances. The mean of
r squared falls short of that where alleles are rare, so Waples's estimate runs high. The weighted
method takes that ratio itself, less the exact expectation of r squared in a sample.
"""

from __future__ import annotations

import numpy as np

from fishway.estimators.estimate import Floats
from fishway.estimators.genetics.breeders import Breeders, Z
from fishway.estimators.genetics.genotypes import Genotypes

METHOD = "linkage_disequilibrium"
WEIGHTED = "linkage_disequilibrium_weighted"
LEAST_FREQUENCY = 0.03
# Waples fitted one set of constants to samples smaller than this, and another to the rest.
SMALL_SAMPLE = 30
LEAST_FISH = 5
# In a larger sample, the jackknife leaves out groups of fish.
JACKKNIFE_GROUPS = 50


def linkage_breeders(
    fish: Genotypes, least_frequency: float = LEAST_FREQUENCY, method: str = METHOD
) -> Breeders | None:
    """None if fewer than two loci vary among enough fish."""
    alleles, comparisons = _alleles_used(fish, least_frequency)
    loci = fish.locus_of[alleles]
    dosages, typed = fish.dosages()[:, alleles], fish.typed[:, loci].astype(float)
    weights = np.outer(comparisons, comparisons) * (loci[:, None] < loci)
    sums = _cross_sums(dosages, typed)
    sizes = sums[0][(weights > 0) & (sums[0] >= LEAST_FISH)]
    if not sizes.size:
        return None
    is_small = method == METHOD and bool(1 / np.mean(1 / sizes) < SMALL_SAMPLE - 1e-9)

    drift = _drift(sums, weights, method, is_small)
    groups = min(len(fish), JACKKNIFE_GROUPS)
    without = [
        _drift(
            sums - _cross_sums(dosages[group::groups], typed[group::groups]),
            weights,
            method,
            is_small,
        )
        for group in range(groups)
    ]
    margin = Z * np.sqrt((groups - 1) * np.var(without))
    if not np.isfinite(drift + margin):
        return None
    limits = (drift, drift - margin, drift + margin)
    return Breeders(method, *(_reciprocal(value, is_small) for value in limits))


def _alleles_used(fish: Genotypes, least_frequency: float) -> tuple[np.ndarray, Floats]:
    """The alleles to correlate, and each one's share of its locus's independent comparisons."""
    frequency = fish.frequencies()
    is_used = (frequency >= least_frequency) & (frequency > 0) & (frequency <= 1 - least_frequency)
    used = fish.sum_by_locus(is_used.astype(float))[fish.locus_of]
    present = fish.sum_by_locus((frequency > 0).astype(float))[fish.locus_of]
    alleles = np.flatnonzero(is_used)
    # A SNP's second allele repeats its first.
    is_first = np.diff(fish.locus_of[alleles], prepend=-1) > 0
    alleles = alleles[is_first | (present[alleles] > 2)]
    used, present = used[alleles], present[alleles]
    return alleles, np.where(present == 2, 1.0, (used - (used == present)) / used)


def _cross_sums(dosages: Floats, typed: Floats) -> Floats:
    """Sums over the fish typed at both loci: of 1, x, x squared, and x times y."""
    return np.stack(
        [typed.T @ typed, dosages.T @ typed, (dosages**2).T @ typed, dosages.T @ dosages]
    )


def _drift(sums: Floats, weights: Floats, method: str, is_small: bool) -> float:
    """Mean r squared, less what sampling alone would give."""
    n, totals, squares, products = sums
    spread = n * squares - totals**2
    spreads = spread * spread.T
    usable = (weights > 0) & (n >= LEAST_FISH) & (spreads > 0)
    if not usable.any():
        return np.nan
    covariance, n = (n * products - totals * totals.T)[usable], n[usable]
    if method == WEIGHTED:
        excess = (covariance**2 / spreads[usable] - 1 / (n - 1)) * (n / (n - 1)) ** 2
        return float(np.average(excess, weights=(weights * spreads)[usable] / n**2))
    r_squared = np.minimum(covariance**2 / spreads[usable] * (n / (n - 1)) ** 2, 1)
    sampling = 0.0018 + 0.907 / n + 4.44 / n**2 if is_small else 1 / n + 3.19 / n**2
    return float(np.average(r_squared - sampling, weights=weights[usable] * n**2))


def _reciprocal(drift: float, is_small: bool) -> float:
    linear, quadratic = (0.308, 2.08) if is_small else (1 / 3, 2.76)
    root = np.sqrt(max(linear**2 - quadratic * drift, 0))
    return float(max(2 * drift / (linear + root), 0))
