"""Gibbs steps that give one juvenile new parents."""

from __future__ import annotations

import numpy as np

from fishway.estimators.estimate import Floats
from fishway.estimators.genetics.genotypes import MISSING
from fishway.estimators.genetics.pedigree.state import (
    Families,
    Parents,
    Urns,
    count_gametes,
    pick,
    refresh,
)
from fishway.estimators.kernels import kernel

# Products over this many loci stay within floating-point range.
RESCALE_EVERY = 32


@kernel(error_model="numpy")
def _urn_weight(n_sampled: int, n_named: int, urns: Urns, parent: int) -> float:
    return urns.parent_shape * (urns.sib_weight if n_sampled <= parent < n_named else 1.0)


@kernel(error_model="numpy")
def weigh_mates(families: Families, urns: Urns, kept: int, prior: Floats) -> tuple[int, int]:
    """Fill in each parent's prior weight as a new mate for `kept`.

    One empty place stands for all the spawners not yet met. Returns it, and the places to search.
    """
    n_matings, n_named = families.n_matings, families.n_named
    stranger, places, met = -1, 0, 0
    for parent in range(len(n_matings)):
        if parent < n_named or n_matings[parent] > 0 or parent == kept:
            prior[parent] = n_matings[parent] + _urn_weight(
                families.n_sampled, n_named, urns, parent
            )
            met += parent >= n_named
            places = parent + 1
        else:
            prior[parent] = 0.0
            if stranger < 0:
                stranger = parent
    prior[kept] = 0.0
    prior[stranger] = urns.parent_shape * max(urns.unsampled - met, 0.0)
    return stranger, max(places, stranger + 1)


@kernel(error_model="numpy")
def score_mates(
    parents: Parents, families: Families, juvenile: int, kept: int, places: int, score: Floats
) -> None:
    """Multiply each score by the juvenile's likelihood with that mate, up to a constant."""
    observed, transmits = families.observed, parents.transmits
    for locus in range(observed.shape[1]):
        left, right = observed[juvenile, locus, 0], observed[juvenile, locus, 1]
        if left != MISSING:
            lefts, rights = transmits[left], transmits[right]
            kept_left, kept_right = lefts[kept], rights[kept]
            for mate in range(places):
                score[mate] *= lefts[mate] * kept_right + rights[mate] * kept_left
        if (locus + 1) % RESCALE_EVERY == 0:
            best = 1e-300
            for mate in range(places):
                best = max(best, score[mate])
            for mate in range(places):
                score[mate] *= 1 / best


@kernel(error_model="numpy")
def _draw_gametes(
    parents: Parents, families: Families, juvenile: int, rng: np.random.Generator, chances: Floats
) -> None:
    error, transmits, frequency = parents.error_rate, parents.transmits, parents.frequency
    observed, gametes, first_allele = families.observed, families.gametes, parents.first_allele
    mates = families.mates[families.mating_of[juvenile]]
    for locus in range(observed.shape[1]):
        left, right = observed[juvenile, locus, 0], observed[juvenile, locus, 1]
        if left == MISSING:
            continue
        straight = transmits[left, mates[0]] * transmits[right, mates[1]]
        crossed = transmits[right, mates[0]] * transmits[left, mates[1]]
        if rng.random() * (straight + crossed) < crossed:
            left, right = right, left
        for side in range(2):
            allele = right if side else left
            if rng.random() * transmits[allele, mates[side]] <= error * frequency[allele]:
                start, stop = first_allele[locus], first_allele[locus + 1]
                for true in range(start, stop):
                    chances[true - start] = transmits[true, mates[side]] - error * frequency[true]
                allele = start + pick(chances, stop - start, rng.random())
            gametes[juvenile, side, locus] = allele


@kernel(error_model="numpy")
def move_juveniles(
    parents: Parents, families: Families, urns: Urns, rng: np.random.Generator
) -> None:
    """For each juvenile, draw one parent given the other, then the other, then its gametes."""
    mates, size, n_matings = families.mates, families.size, families.n_matings
    prior, score = np.empty(len(n_matings)), np.empty(len(n_matings))
    chances = np.empty(len(n_matings) + len(size) + len(parents.frequency))
    joinable = np.empty(len(size), dtype=np.int64)
    n_sampled, n_named = families.n_sampled, families.n_named
    spawners = n_sampled + (n_named - n_sampled) * urns.sib_weight + urns.unsampled
    for juvenile in range(len(size)):
        mating = families.mating_of[juvenile]
        count_gametes(parents, families, juvenile, -1)
        size[mating] -= 1
        for side in range(2):
            n_matings[mates[mating, side]] -= size[mating] == 0
            refresh(parents, mates[mating, side])
        in_use, vacant = 0, 0
        for other in range(len(size)):
            in_use += size[other] > 0
            if size[other] == 0:
                vacant = other
        urn = spawners * urns.parent_shape + 2 * in_use
        new_mating = urns.mating_shape * (urns.matings - in_use) * 2 / (urn * (urn + 1))

        mate = kept = mates[mating, int(rng.random() < 0.5)]
        for _ in range(2):
            kept = mate
            places = weigh_mates(families, urns, kept, prior)[1]
            for parent in range(places):
                score[parent] = parent != kept
            score_mates(parents, families, juvenile, kept, places, score)
            with_kept = new_mating * (n_matings[kept] + _urn_weight(n_sampled, n_named, urns, kept))
            for parent in range(places):
                chances[parent] = with_kept * prior[parent] * score[parent]
            n = places
            for other in range(len(size)):
                if size[other] > 0 and (mates[other, 0] == kept or mates[other, 1] == kept):
                    partner = mates[other, 0] + mates[other, 1] - kept
                    chances[n] = (size[other] + urns.mating_shape) * score[partner]
                    joinable[n - places] = other
                    n += 1
            choice = pick(chances, n, rng.random())
            mating = vacant if choice < places else joinable[choice - places]
            mate = choice if choice < places else mates[mating, 0] + mates[mating, 1] - kept

        if size[mating] == 0:
            mates[mating, 0], mates[mating, 1] = kept, mate
            n_matings[kept] += 1
            n_matings[mate] += 1
        size[mating] += 1
        families.mating_of[juvenile] = mating
        _draw_gametes(parents, families, juvenile, rng, chances)
        count_gametes(parents, families, juvenile, 1)
        refresh(parents, kept)
        refresh(parents, mate)
