"""Gibbs steps that give a whole full-sib family a new parent.

Within one family, nothing says which parent gave which pair of alleles at a locus. Moving one
juvenile at a time would freeze that choice, and the family would never find its half sibs.
To sum over it cheaply, the alleles that the family lacks are lumped as class 0.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from fishway.estimators.estimate import Floats, Ints
from fishway.estimators.genetics.genotypes import MISSING
from fishway.estimators.genetics.pedigree.juvenile_moves import score_mates, weigh_mates
from fishway.estimators.genetics.pedigree.state import (
    ANY,
    COMPONENTS,
    Families,
    Parents,
    Urns,
    count_gametes,
    pick,
    refresh,
)
from fishway.estimators.kernels import kernel

# A larger family's likelihood could leave floating-point range; its members still move singly.
LARGEST_FAMILY = 200
# A mate is scored in full unless a few of the family make it this much less likely than a stranger.
SCREENED_MEMBERS = 3
SCREEN_RATIO = 0.02


class Workspace(NamedTuple):
    """One family's allele classes, and room for lists of genotypes."""

    class_of: Ints  # (allele)
    n_classes: Ints  # (locus)
    class_allele: Ints  # (locus, class)
    class_frequency: Floats  # (locus, class)
    evidence: Floats  # (locus, class, class): the family's likelihood, by the mate's genotype
    listed: Ints  # (genotype, 2): alleles, or ANY for one of class 0 drawn from the population
    chances: Floats  # (genotype)


def workspace(parents: Parents) -> Workspace:
    n_loci, width = len(parents.first_allele) - 1, int(np.diff(parents.first_allele).max()) + 1
    return Workspace(
        # The last place serves ANY.
        np.zeros(len(parents.frequency) + 1, dtype=np.int64),
        np.zeros(n_loci, dtype=np.int64),
        np.full((n_loci, width), ANY),
        np.zeros((n_loci, width)),
        np.zeros((n_loci, width, width)),
        np.zeros((COMPONENTS * width**2, 2), dtype=np.int64),
        np.zeros(COMPONENTS * width**2),
    )


@kernel(error_model="numpy")
def _classify(parents: Parents, observed: Ints, members: Ints, work: Workspace) -> None:
    class_of, n_classes, class_allele, class_frequency = work[:4]
    for allele in range(len(class_of)):
        class_of[allele] = 0
    for locus in range(len(n_classes)):
        n = 1
        for member in members:
            for strand in range(2):
                allele = observed[member, locus, strand]
                if allele != MISSING and class_of[allele] == 0:
                    class_of[allele], class_allele[locus, n] = n, allele
                    n += 1
        n_classes[locus] = n
        class_frequency[locus, 0] = 0.0
        for allele in range(parents.first_allele[locus], parents.first_allele[locus + 1]):
            if class_of[allele]:
                class_frequency[locus, class_of[allele]] = parents.frequency[allele]
            else:
                class_frequency[locus, 0] += parents.frequency[allele]


@kernel(error_model="numpy")
def _list_genotypes(pairs: Ints, weights: Floats, parent: int, locus: int, work: Workspace) -> int:
    """List a parent's possible genotypes with their chances, and return how many there are."""
    _, n_classes, class_allele, class_frequency, _, listed, chances = work
    n = 0
    for part in range(COMPONENTS):
        if weights[parent, locus, part] == 0:
            continue
        one, other = pairs[parent, locus, part, 0], pairs[parent, locus, part, 1]
        for first in range(n_classes[locus] if one == ANY else 1):
            for second in range(first + 1 if one == ANY else n_classes[locus]):
                chance = weights[parent, locus, part]
                listed[n, 0], listed[n, 1] = one, other
                if one == ANY:
                    chance *= class_frequency[locus, first] * (1 if first == second else 2)
                    listed[n, 0] = class_allele[locus, first]
                if other == ANY:
                    chance *= class_frequency[locus, second]
                    listed[n, 1] = class_allele[locus, second]
                chances[n] = chance
                n += chance > 0
                if other != ANY:
                    break
    return n


@kernel(error_model="numpy")
def _cross(
    left: int, right: int, mating: tuple[int, int, int, int], frequency: Floats, error: float
) -> float:
    """The chance, up to a constant, that two parents' alleles give a juvenile read as these."""
    one, two, three, four = mating
    faithful = (1 - error) / 2
    left_from_first = faithful * ((one == left) + (two == left)) + error * frequency[left]
    right_from_first = faithful * ((one == right) + (two == right)) + error * frequency[right]
    left_from_second = faithful * ((three == left) + (four == left)) + error * frequency[left]
    right_from_second = faithful * ((three == right) + (four == right)) + error * frequency[right]
    return left_from_first * right_from_second + right_from_first * left_from_second


@kernel(error_model="numpy")
def _likelihood(
    observed: Ints,
    members: Ints,
    locus: int,
    mating: tuple[int, int, int, int],
    frequency: Floats,
    error: float,
) -> float:
    """The family's likelihood at a locus, up to a constant, given both parents' alleles."""
    product = 1.0
    for index in range(len(members)):
        left, right = observed[members[index], locus, 0], observed[members[index], locus, 1]
        if left != MISSING:
            product *= _cross(left, right, mating, frequency, error)
    return product


@kernel(error_model="numpy")
def _gather_evidence(
    parents: Parents, observed: Ints, members: Ints, kept: int, work: Workspace
) -> None:
    _, n_classes, class_allele, _, evidence, listed, chances = work
    frequency, error = parents.frequency, parents.error_rate
    for locus in range(len(n_classes)):
        n = _list_genotypes(parents.pairs, parents.weights, kept, locus, work)
        for first in range(n_classes[locus]):
            for second in range(first + 1):
                one, other = class_allele[locus, first], class_allele[locus, second]
                total = 0.0
                for row in range(n):
                    mating = (one, other, listed[row, 0], listed[row, 1])
                    total += chances[row] * _likelihood(
                        observed, members, locus, mating, frequency, error
                    )
                evidence[locus, first, second] = evidence[locus, second, first] = total


@kernel(error_model="numpy")
def _draw_gametes(
    parents: Parents,
    families: Families,
    members: Ints,
    side: int,
    work: Workspace,
    rng: np.random.Generator,
) -> None:
    """Draw both parents' genotypes, and from them the alleles that each member took."""
    class_of, n_classes, _, _, evidence, listed, chances = work
    frequency, error, observed = parents.frequency, parents.error_rate, families.observed
    mates, gametes = families.mates[families.mating_of[members[0]]], families.gametes
    drawn = np.empty((2, 2), dtype=np.int64)
    for locus in range(len(n_classes)):
        start, stop = parents.first_allele[locus], parents.first_allele[locus + 1]
        for which in (side, 1 - side):
            n = _list_genotypes(parents.pairs, parents.weights, mates[which], locus, work)
            for row in range(n):
                one, other = listed[row, 0], listed[row, 1]
                if which == side:
                    chances[row] *= evidence[locus, class_of[one], class_of[other]]
                else:
                    mating = (one, other, drawn[side, 0], drawn[side, 1])
                    chances[row] *= _likelihood(observed, members, locus, mating, frequency, error)
            row = pick(chances, n, rng.random())
            for strand in range(2):
                drawn[which, strand] = listed[row, strand]
                if listed[row, strand] == ANY:
                    for allele in range(start, stop):
                        chances[allele - start] = frequency[allele] * (class_of[allele] == 0)
                    drawn[which, strand] = start + pick(chances, stop - start, rng.random())
        for member in members:
            left, right = observed[member, locus, 0], observed[member, locus, 1]
            if left == MISSING:
                continue
            for strands in range(4):
                one, other = drawn[0, strands // 2], drawn[1, strands % 2]
                mating = (one, one, other, other)
                chances[strands] = _cross(left, right, mating, frequency, error)
            strands = pick(chances, 4, rng.random())
            gametes[member, 0, locus] = drawn[0, strands // 2]
            gametes[member, 1, locus] = drawn[1, strands % 2]


@kernel(error_model="numpy")
def move_families(
    parents: Parents, families: Families, urns: Urns, work: Workspace, rng: np.random.Generator
) -> None:
    """For each mating with several juveniles, draw one of its parents given the other."""
    class_of, n_classes, _, _, evidence, listed, chances = work
    mates, n_matings = families.mates, families.n_matings
    prior, score = np.empty(len(n_matings)), np.empty(len(n_matings))
    for mating in range(len(mates)):
        if not 1 < families.size[mating] <= LARGEST_FAMILY:
            continue
        members, found = np.empty(families.size[mating], dtype=np.int64), 0
        for juvenile in range(len(mates)):
            if families.mating_of[juvenile] == mating:
                members[found] = juvenile
                found += 1
                count_gametes(parents, families, juvenile, -1)
        side = int(rng.random() < 0.5)
        former, kept = mates[mating, side], mates[mating, 1 - side]
        n_matings[former] -= 1
        refresh(parents, former)
        refresh(parents, kept)

        stranger, places = weigh_mates(families, urns, kept, prior)
        for mate in range(places):
            score[mate] = mate != kept
        for member in members[:SCREENED_MEMBERS]:
            score_mates(parents, families, member, kept, places, score)
        _classify(parents, families.observed, members, work)
        _gather_evidence(parents, families.observed, members, kept, work)
        bar, best = SCREEN_RATIO * score[stranger], -np.inf
        for mate in range(places):
            is_scored = prior[mate] > 0 and (score[mate] >= bar or mate == former)
            score[mate] = np.log(prior[mate]) if is_scored else -np.inf
            for locus in range(len(n_classes) if is_scored else 0):
                total = 0.0
                for row in range(
                    _list_genotypes(parents.pairs, parents.weights, mate, locus, work)
                ):
                    first, second = class_of[listed[row, 0]], class_of[listed[row, 1]]
                    total += chances[row] * evidence[locus, first, second]
                score[mate] += np.log(total)
            best = max(best, score[mate])
        for mate in range(places):
            score[mate] = np.exp(score[mate] - best)

        mate = mates[mating, side] = pick(score, places, rng.random())
        n_matings[mate] += 1
        _draw_gametes(parents, families, members, side, work, rng)
        for member in members:
            count_gametes(parents, families, member, 1)
        refresh(parents, mate)
        refresh(parents, kept)
