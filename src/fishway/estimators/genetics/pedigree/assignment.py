"""One pedigree to publish, chosen from the posterior, with a probability on every link.

A sampled parent is assigned when its probability is above 0.8. Unsampled parents come from the
draw that agrees best with all the others among those with a typical count of parents: the single
most likely pedigree would split doubtful half sibs, and so count too many.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from fishway.estimators.estimate import Floats, Ints
from fishway.estimators.genetics.pedigree.reconstruction import PedigreeDraws

# The customary relaxed level of confidence. In simulation, most links below it are wrong.
LEAST_PARENTAGE = 0.8
# Pairs that are this unlikely to be sibs are not listed.
LEAST_SIBSHIP = 0.5


@dataclass(frozen=True)
class Assignments:
    """Two parents for each juvenile. Numbers from `n_candidates` up are unsampled.

    For a sampled parent, `confidence` is the probability that it is a parent. For an unsampled one,
    it is the mean probability that the juvenile is a sib of that parent's other young; or, if it
    has no others, the probability that the juvenile has an unsampled parent to itself.
    """

    parents: Ints
    confidence: Floats
    n_candidates: int


@dataclass(frozen=True)
class Sibships:
    """Pairs of juveniles, with the probabilities that they share two parents, or just one."""

    first: Ints
    second: Ints
    full: Floats
    half: Floats


def _incidence(parents: Ints, width: int) -> sparse.csr_array:
    rows = np.repeat(np.arange(len(parents)), 2)
    return sparse.csr_array((np.ones(len(rows)), (rows, parents.ravel())), (len(parents), width))


def _shared_parents(parents: Ints) -> sparse.csr_array:
    incidence = _incidence(parents, int(parents.max()) + 1)
    return incidence @ incidence.T


def _sib_probabilities(draws: Ints) -> tuple[sparse.csr_array, sparse.csr_array]:
    """For each pair, the probabilities of sharing any parent, and of sharing both."""
    either = both = sparse.csr_array((draws.shape[1], draws.shape[1]))
    for parents in draws:
        shared = _shared_parents(parents)
        either, both = either + (shared > 0), both + (shared > 1)
    return either / len(draws), both / len(draws)


def find_sibships(pedigrees: PedigreeDraws) -> Sibships:
    either, both = _sib_probabilities(pedigrees.pooled)
    first, second = sparse.triu(either > LEAST_SIBSHIP, k=1).nonzero()
    if not len(first):
        return Sibships(first, second, np.zeros(0), np.zeros(0))
    full = both[first, second]
    return Sibships(first, second, full, either[first, second] - full)


def assign_parents(pedigrees: PedigreeDraws) -> Assignments:
    draws, n_candidates = pedigrees.pooled, pedigrees.n_candidates
    either, both = _sib_probabilities(draws)
    parents = _most_typical(draws, pedigrees.parent_counts().ravel(), either + both)
    width = max(int(draws.max()) + 1, n_candidates)
    is_parent = sum(_incidence(draw, width) for draw in draws)[:, :n_candidates]
    probability = is_parent.toarray() / len(draws)

    # Sampled fish that the chosen draw names without good reason become unsampled parents.
    juveniles, sides = np.nonzero(parents < n_candidates)
    is_doubtful = probability[juveniles, parents[juveniles, sides]] <= LEAST_PARENTAGE
    parents[juveniles[is_doubtful], sides[is_doubtful]] += width
    for juvenile, candidate in zip(*np.nonzero(probability > LEAST_PARENTAGE), strict=True):
        open_sides = np.flatnonzero(parents[juvenile] >= n_candidates)
        if candidate in parents[juvenile] or not len(open_sides):
            continue
        # It replaces the unsampled parent whose young it best accounts for.
        fits = [
            probability[(parents == parents[juvenile, side]).any(axis=1), candidate].mean()
            for side in open_sides
        ]
        parents[juvenile, open_sides[np.argmax(fits)]] = candidate

    parents.sort(axis=1)
    is_unsampled = parents >= n_candidates
    parents[is_unsampled] = n_candidates + np.unique(parents[is_unsampled], return_inverse=True)[1]
    confidence = _sibship_confidence(parents, draws, n_candidates, either)
    juveniles, sides = np.nonzero(~is_unsampled)
    confidence[juveniles, sides] = probability[juveniles, parents[juveniles, sides]]
    return Assignments(parents, confidence, n_candidates)


def _most_typical(draws: Ints, counts: Ints, mean_shared: sparse.csr_array) -> Ints:
    distance = np.abs(counts - np.median(counts))
    typical = draws[distance <= np.quantile(distance, 0.25)]
    losses = [((_shared_parents(draw) - mean_shared) ** 2).sum() for draw in typical]
    return typical[np.argmin(losses)].copy()


def _sibship_confidence(
    parents: Ints, draws: Ints, n_candidates: int, either: sparse.csr_array
) -> Floats:
    only_child = [(np.bincount(draw.ravel())[draw] == 1) & (draw >= n_candidates) for draw in draws]
    alone = np.any(only_child, axis=2).mean(axis=0)
    support = either @ _incidence(parents, int(parents.max()) + 1)
    juveniles = np.repeat(np.arange(len(parents)), 2)
    others = np.bincount(parents.ravel())[parents] - 1
    with_others = support[juveniles, parents.ravel()].reshape(-1, 2) - 1
    return np.clip(np.where(others, with_others / np.maximum(others, 1), alone[:, None]), 0, 1)
