"""Simulated fish with genes: populations, matings, inheritance and a fallible laboratory."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Calls = NDArray[np.int64]  # (fish, locus, 2); -1 is a failed genotype
Frequencies = NDArray[np.float64]  # (locus, allele)


def microsatellites(rng: np.random.Generator, loci: int = 14, alleles: int = 20) -> Frequencies:
    return rng.dirichlet(np.full(alleles, 1.5), loci)


def snps(rng: np.random.Generator, loci: int = 170) -> Frequencies:
    minor = rng.uniform(0.05, 0.5, loci)
    return np.column_stack([1 - minor, minor])


def drifted(rng: np.random.Generator, ancestral: Frequencies, fst: float) -> Frequencies:
    """A daughter population's frequencies, by the Balding-Nichols model."""
    return np.array([rng.dirichlet(locus * (1 - fst) / fst + 1e-6) for locus in ancestral])


def unrelated_fish(rng: np.random.Generator, frequencies: Frequencies, n: int) -> Calls:
    uniform = rng.random((n, len(frequencies), 2, 1))
    return (uniform > frequencies.cumsum(axis=1)[:, None, :-1]).sum(axis=3)


def offspring_of(rng: np.random.Generator, adults: Calls, parents: Calls) -> Calls:
    """One fish for each row of two parents, with unlinked loci."""
    loci = np.arange(adults.shape[1])[:, None]
    return adults[parents[:, None, :], loci, rng.integers(2, size=(len(parents), len(loci), 2))]


def read_in_laboratory(
    rng: np.random.Generator, true: Calls, n_alleles: int, error: float, failure: float = 0.02
) -> Calls:
    """Each allele is misread as another at the rate `error`, and some genotypes fail outright."""
    misread = (true + rng.integers(1, n_alleles, true.shape)) % n_alleles
    calls = np.sort(np.where(rng.random(true.shape) < error, misread, true), axis=2)
    calls[rng.random(true.shape[:2]) < failure] = -1
    return calls


def random_matings(rng: np.random.Generator, breeders: int, juveniles: int) -> Calls:
    """An ideal population: each juvenile has any mother (even) and any father (odd)."""
    return 2 * rng.integers(breeders // 2, size=(juveniles, 2)) + np.arange(2)


def salmon_matings(rng: np.random.Generator, vigour: NDArray[np.float64], juveniles: int) -> Calls:
    """Each female (even) spawns with one to three males (odd), and nests fare very unevenly."""
    females, males = np.arange(0, len(vigour), 2), np.arange(1, len(vigour), 2)
    n_mates = rng.choice([1, 2, 3], len(females), p=[0.5, 0.35, 0.15])
    mothers = np.repeat(females, n_mates)
    fathers = rng.choice(males, len(mothers), p=vigour[males] / vigour[males].sum())
    fry = np.repeat(vigour[females] * rng.gamma(1.5, size=len(females)) / n_mates, n_mates)
    fry *= rng.gamma(2.0, size=len(fry))
    nests = rng.choice(len(fry), juveniles, p=fry / fry.sum())
    return np.column_stack([mothers[nests], fathers[nests]])


@dataclass(frozen=True)
class Brood:
    """Genotypes as read. `parents` are spawner numbers; `carcasses` are the spawners found."""

    juveniles: Calls
    spawners: Calls
    parents: Calls
    carcasses: Calls

    @property
    def calls(self) -> Calls:
        """The juveniles, then the carcasses."""
        return np.concatenate([self.juveniles, self.spawners[self.carcasses]])


def salmon_brood(
    rng: np.random.Generator,
    frequencies: Frequencies,
    vigour: NDArray[np.float64],
    juveniles: int,
    carcasses: int,
    error: float = 0.01,
) -> Brood:
    """The spawners are themselves a brood, so that carcasses include aunts and uncles."""
    spawners, n_alleles = len(vigour), frequencies.shape[1]
    founders = unrelated_fish(rng, frequencies, spawners)
    adults = offspring_of(rng, founders, salmon_matings(rng, np.ones(spawners), spawners))
    parents = salmon_matings(rng, vigour, juveniles)
    return Brood(
        read_in_laboratory(rng, offspring_of(rng, adults, parents), n_alleles, error),
        read_in_laboratory(rng, adults, n_alleles, error),
        parents,
        np.sort(rng.choice(spawners, carcasses, replace=False)),
    )


def ideal_brood(
    rng: np.random.Generator,
    frequencies: Frequencies,
    breeders: int,
    juveniles: int,
    error: float = 0.002,
) -> Calls:
    """Juveniles, as read, from a population that has long had this many breeders.

    A quarter of the linkage disequilibrium in a brood is left over from earlier generations.
    """
    adults = unrelated_fish(rng, frequencies, breeders)
    for _ in range(4):
        adults = offspring_of(rng, adults, random_matings(rng, breeders, breeders))
    young = offspring_of(rng, adults, random_matings(rng, breeders, juveniles))
    return read_in_laboratory(rng, young, frequencies.shape[1], error)
