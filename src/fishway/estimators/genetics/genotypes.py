"""Diploid genotypes of many fish, for SNPs and microsatellites alike."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fishway.estimators.estimate import Bools, Floats, Ints

MISSING = -1


@dataclass(frozen=True)
class Genotypes:
    """Alleles shaped (fish, locus, 2), numbered through all loci, with `MISSING` in both or none.

    `locus_of` gives each allele's locus, in ascending order.
    """

    alleles: Ints
    locus_of: Ints

    @classmethod
    def from_calls(cls, calls: NDArray[np.integer]) -> Genotypes:
        """From whole-number allele names shaped (fish, locus, 2); a negative one is missing.

        Half a genotype counts as missing, and a locus that no fish has is left out.
        """
        typed = calls.min(axis=2) >= 0
        calls, typed = calls[:, typed.any(axis=0)], typed[:, typed.any(axis=0)]
        span = int(calls.max(initial=0)) + 1
        keys = calls + span * np.arange(calls.shape[1])[:, None]
        distinct, numbers = np.unique(keys[typed], return_inverse=True)
        alleles = np.full(calls.shape, MISSING, dtype=np.int64)
        alleles[typed] = np.sort(numbers.reshape(-1, 2), axis=1)
        return cls(alleles, distinct // span)

    def __len__(self) -> int:
        return len(self.alleles)

    def __getitem__(self, fish: Ints | Bools | slice) -> Genotypes:
        """Some of the fish, with the alleles numbered as before."""
        return Genotypes(self.alleles[fish], self.locus_of)

    def typed_at(self, is_kept: Bools) -> Genotypes:
        """The same fish, as if the other loci had failed."""
        return Genotypes(np.where(is_kept[:, None], self.alleles, MISSING), self.locus_of)

    @property
    def n_loci(self) -> int:
        return int(self.alleles.shape[1])

    @property
    def typed(self) -> Bools:
        return self.alleles[:, :, 0] != MISSING

    @property
    def first_allele(self) -> Ints:
        """Where each locus's alleles start, and last of all how many alleles there are."""
        return np.searchsorted(self.locus_of, np.arange(self.n_loci + 1))

    def dosages(self) -> Floats:
        """Copies of each allele in each fish."""
        copies = np.zeros((len(self), len(self.locus_of) + 1))
        for strand in range(2):
            copies[np.arange(len(self))[:, None], self.alleles[:, :, strand]] += 1
        return copies[:, :MISSING]

    def counts(self) -> Ints:
        """Copies of each allele in all the fish."""
        return np.bincount(self.alleles[self.alleles != MISSING], minlength=len(self.locus_of))

    def sum_by_locus(self, by_allele: Floats | Ints) -> Floats:
        """Add up the last axis within each locus."""
        return np.add.reduceat(by_allele.astype(float), self.first_allele[:-1], axis=-1)

    def frequencies(self) -> Floats:
        counts = self.counts()
        return counts / np.maximum(self.sum_by_locus(counts), 1)[self.locus_of]

    def share_unseen_in(self, others: Genotypes) -> float:
        """The share of these fish's alleles that the others lack, at loci that both have.

        A large share means that two laboratories named the alleles differently.
        """
        counts = self.counts() * (others.typed.sum(axis=0) > 0)[self.locus_of]
        return float(counts[others.counts() == 0].sum() / counts.sum()) if counts.any() else 1.0
