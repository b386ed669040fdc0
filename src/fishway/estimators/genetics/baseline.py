"""The likelihood of a fish's genotype in each baseline collection (Rannala and Mountain).

A collection's allele frequencies have a Dirichlet prior of total weight 1 at each locus, and are
integrated out. Loci are independent, and one that a fish lacks is passed over.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import softmax

from fishway.estimators.estimate import Bools, Floats, Ints
from fishway.estimators.genetics.genotypes import Genotypes


@dataclass(frozen=True)
class Baseline:
    """`collection_of` numbers each fish's collection, and `unit_of` each collection's unit."""

    fish: Genotypes
    collection_of: Ints
    unit_of: Ints

    @property
    def membership(self) -> Floats:
        """Shaped (collection, reporting unit)."""
        return np.eye(self.unit_of.max() + 1)[self.unit_of]

    def log_likelihoods(self, fish: Genotypes) -> Floats:
        """Shaped (fish, collection), up to a constant for each fish."""
        weights = self._allele_weights()
        totals, dosages = fish.sum_by_locus(weights), fish.dosages()
        return (
            (dosages > 0) @ np.log(weights).T
            + (dosages == 2) @ np.log(weights + 1).T
            - fish.typed @ np.log(totals * (totals + 1)).T
        )

    def leave_one_out(self) -> Floats:
        """Each baseline fish's probability of each unit, with its own alleles taken out.

        Every collection is equally likely beforehand, as in rubias's `self_assign`.
        """
        return softmax(self.left_out_log_likelihoods(), axis=1) @ self.membership

    def left_out_log_likelihoods(self, is_scored: Bools | None = None) -> Floats:
        """Of its own fish, at every locus or at those marked in `is_scored`."""
        fish = self.fish if is_scored is None else self.fish.typed_at(is_scored)
        log_likelihoods = self.log_likelihoods(fish)
        weights, own = self._allele_weights(), self.collection_of[:, None]
        is_homozygous = fish.alleles[:, :, 0] == fish.alleles[:, :, 1]
        first = weights[own, fish.alleles[:, :, 0]] - 1 - is_homozygous
        second = weights[own, fish.alleles[:, :, 1]] - 1
        totals = fish.sum_by_locus(weights)[self.collection_of] - 2
        chance = np.ones(fish.typed.shape)
        np.divide(first * second, totals * (totals + 1), out=chance, where=fish.typed)
        log_likelihoods[np.arange(len(fish)), self.collection_of] = np.log(chance).sum(axis=1)
        return log_likelihoods

    def _allele_weights(self) -> Floats:
        counts = [self.fish[self.collection_of == at].counts() for at in range(len(self.unit_of))]
        return np.array(counts) + 1 / np.diff(self.fish.first_allele)[self.fish.locus_of]
