"""Effective breeders from the frequency of sibs in one brood (Wang 2009), under random mating.

One over the effective number is a quarter of the parents that two juveniles share, on average:
a half-sib pair counts one and a full-sib pair two. It is averaged over the sampled pedigrees.
Its variance adds the doubt among pedigrees to that from which juveniles were caught.
"""

from __future__ import annotations

import numpy as np
from scipy.special import gammaincinv

from fishway.estimators.estimate import Ints
from fishway.estimators.genetics.breeders import LEVEL, Breeders

METHOD = "sibship"
LEAST_JUVENILES = 4


def sibship_breeders(pedigrees: Ints) -> Breeders:
    """From parents shaped (draw, juvenile, 2). Infinite if most draws have no sibs."""
    n = pedigrees.shape[1]
    if n < LEAST_JUVENILES:
        raise ValueError(f"the sibship estimate needs at least {LEAST_JUVENILES} juveniles")
    shared, variances = np.array([_shared_parents(parents) for parents in pedigrees]).T
    mean, variance = shared.mean(), variances.mean() + shared.var()
    # Gamma limits for a weighted count (Fay and Feuer), which hold when the sib pairs are few.
    pair, tail = 2 / (n * (n - 1)), (1 - LEVEL) / 2
    upper = _gamma_quantile(mean + pair, variance + pair**2, 1 - tail)
    if np.median(shared) == 0:
        return Breeders(METHOD, 0.0, 0.0, upper / 4)
    return Breeders(METHOD, float(mean) / 4, _gamma_quantile(mean, variance, tail) / 4, upper / 4)


def _shared_parents(parents: Ints) -> tuple[float, float]:
    """The mean over pairs, and the unbiased variance of that U-statistic."""
    n = len(parents)
    by_juvenile = (np.bincount(parents.ravel())[parents] - 1).sum(axis=1).astype(float)
    full_families = np.unique(
        np.sort(parents, axis=1) @ [parents.max() + 1, 1], return_counts=True
    )[1]
    total = by_juvenile.sum()
    squares = total + 2 * full_families @ (full_families - 1)
    disjoint = total**2 - 4 * by_juvenile @ by_juvenile + 2 * squares
    mean = total / (n * (n - 1))
    return mean, max(mean**2 - disjoint / (n * (n - 1) * (n - 2) * (n - 3)), 0)


def _gamma_quantile(mean: float, variance: float, probability: float) -> float:
    if variance == 0:
        return float(mean)
    return float(gammaincinv(mean**2 / variance, probability) * variance / mean)
