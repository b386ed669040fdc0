"""The sampler's state, and what it implies about each parent's genotype.

Parents' genotypes are summed out. What is stored instead is the true allele that each juvenile
took from each parent. Given those gametes the parents are independent, and a parent's genotype at
a locus is a mixture of at most four allele pairs, in which `ANY` is a draw from the population.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from fishway.estimators.estimate import Floats, Ints
from fishway.estimators.genetics.genotypes import MISSING, Genotypes
from fishway.estimators.kernels import kernel

ANY = -1
COMPONENTS = 4
# Each candidate has this many places for full sibs that spawned and were not sampled.
SIBS_PER_CANDIDATE = 2


class Parents(NamedTuple):
    """The sampled candidates, then their unsampled sibs, then places for unrelated parents."""

    error_rate: float
    first_allele: Ints  # (locus + 1)
    frequency: Floats  # (allele)
    observed: Ints  # (parent, locus, 2): its own genotype, or its sampled sib's
    reliability: Floats  # (parent): the chance that each of those alleles is a true copy of its own
    passed: Ints  # (parent, locus, 2): the alleles that its gametes carry
    copies: Ints  # (parent, locus, 2): how many gametes carry each
    pairs: Ints  # (parent, locus, component, 2)
    weights: Floats  # (parent, locus, component)
    transmits: Floats  # (allele, parent): the chance that its next gamete is read as the allele


class Families(NamedTuple):
    """Juveniles grouped into matings, each of two parents."""

    n_sampled: int
    n_named: int  # the sampled candidates and their sibs
    observed: Ints  # (juvenile, locus, 2)
    gametes: Ints  # (juvenile, 2, locus), in the order of `mates`
    mating_of: Ints  # (juvenile)
    mates: Ints  # (mating, 2)
    size: Ints  # (mating): its juveniles
    n_matings: Ints  # (parent)


class Urns(NamedTuple):
    """The prior: how many matings and unsampled spawners exist, and how even their success is."""

    matings: float
    mating_shape: float
    unsampled: float
    parent_shape: float
    sib_weight: float  # of a place for a candidate's sib, against a spawner known to exist


def unrelated(
    juveniles: Genotypes, candidates: Genotypes, frequency: Floats, error_rate: float
) -> tuple[Parents, Families]:
    """The state in which every juvenile has two unsampled parents of its own."""
    n, n_sampled, n_loci = len(juveniles), len(candidates), juveniles.n_loci
    n_named = n_sampled * (1 + SIBS_PER_CANDIDATE)
    places = n_named + 2 * n + 1
    observed = np.full((places, n_loci, 2), MISSING)
    observed[:n_named] = np.tile(candidates.alleles, (1 + SIBS_PER_CANDIDATE, 1, 1))
    # Full sibs have each of their two alleles in common half of the time.
    reliability = np.where(np.arange(places) < n_sampled, 1, 0.5) * (1 - error_rate)
    parents = Parents(
        error_rate,
        juveniles.first_allele,
        frequency.copy(),
        observed,
        reliability,
        passed=np.full_like(observed, MISSING),
        copies=np.zeros_like(observed),
        pairs=np.full((places, n_loci, COMPONENTS, 2), ANY),
        weights=np.zeros((places, n_loci, COMPONENTS)),
        transmits=np.zeros((len(frequency), places)),
    )
    mates = n_named + np.arange(2 * n).reshape(n, 2)
    families = Families(
        n_sampled,
        n_named,
        np.ascontiguousarray(juveniles.alleles),
        gametes=np.full((n, 2, n_loci), MISSING),
        mating_of=np.arange(n),
        mates=mates,
        size=np.ones(n, dtype=np.int64),
        n_matings=np.bincount(mates.ravel(), minlength=places),
    )
    return parents, families


@kernel(error_model="numpy")
def pick(weights: Floats, n: int, uniform: float) -> int:
    """An index below `n`, in proportion to its weight."""
    total = 0.0
    for index in range(n):
        total += weights[index]
    remaining, chosen = uniform * total, 0
    for index in range(n):
        if weights[index] > 0:
            chosen = index
            remaining -= weights[index]
            if remaining < 0:
                break
    return chosen


@kernel(error_model="numpy")
def count_gametes(parents: Parents, families: Families, juvenile: int, change: int) -> None:
    """Add a juvenile's gametes to its parents' tallies (+1), or take them away (-1)."""
    passed, copies, gametes = parents.passed, parents.copies, families.gametes
    for side in range(2):
        parent = families.mates[families.mating_of[juvenile], side]
        for locus in range(gametes.shape[2]):
            allele = gametes[juvenile, side, locus]
            if allele == MISSING:
                continue
            is_first = passed[parent, locus, 0] == allele or (
                copies[parent, locus, 0] == 0 and passed[parent, locus, 1] != allele
            )
            slot = 0 if is_first else 1
            copies[parent, locus, slot] += change
            passed[parent, locus, slot] = allele if copies[parent, locus, slot] else MISSING


@kernel(error_model="numpy")
def refresh(parents: Parents, parent: int) -> None:
    """Work out a parent's genotype, and its next gamete, from its sample and its tallies."""
    error, first_allele, frequency, observed, reliability = parents[:5]
    passed, copies, pairs, weights, transmits = parents[5:]
    for locus in range(observed.shape[1]):
        left, right = observed[parent, locus, 0], observed[parent, locus, 1]
        trust = 0.0 if left == MISSING else reliability[parent]
        doubt = 1 - trust
        one, other = passed[parent, locus, 0], passed[parent, locus, 1]
        if one == MISSING and other == MISSING:
            firsts, seconds = (left, left, right, ANY), (right, ANY, ANY, ANY)
            shares = (trust * trust, trust * doubt, trust * doubt, doubt * doubt)
        elif one == MISSING or other == MISSING:
            known = max(one, other)
            # The chance that a heterozygote passed the same allele every time.
            run = 1 / (1 << min(copies[parent, locus, 0] + copies[parent, locus, 1], 62))
            as_left = trust * (left == known) + doubt * frequency[known]
            as_right = trust * (right == known) + doubt * frequency[known]
            firsts, seconds = (known, known, known, known), (right, left, ANY, known)
            shares = (
                run * as_left * trust,
                run * as_right * trust,
                run * (as_left + as_right) * doubt,
                as_left * as_right * (1 - 2 * run),
            )
        else:
            firsts, seconds = (one, ANY, ANY, ANY), (other, ANY, ANY, ANY)
            shares = (1.0, 0.0, 0.0, 0.0)

        scale = 1 / (shares[0] + shares[1] + shares[2] + shares[3])
        unknown = 0.0
        for part in range(COMPONENTS):
            pairs[parent, locus, part, 0] = firsts[part]
            pairs[parent, locus, part, 1] = seconds[part]
            weights[parent, locus, part] = shares[part] * scale
            unknown += shares[part] * scale * ((firsts[part] == ANY) + (seconds[part] == ANY)) / 2
        for allele in range(first_allele[locus], first_allele[locus + 1]):
            transmits[allele, parent] = (error + (1 - error) * unknown) * frequency[allele]
        for part in range(COMPONENTS):
            for strand in range(2):
                allele = pairs[parent, locus, part, strand]
                if allele != ANY:
                    transmits[allele, parent] += (1 - error) * weights[parent, locus, part] / 2


@kernel(error_model="numpy")
def draw_frequencies(parents: Parents, families: Families, rng: np.random.Generator) -> None:
    """Draw allele frequencies from the parents, so that a large family counts only once."""
    frequency, first_allele = parents.frequency, parents.first_allele
    pairs, weights = parents.pairs, parents.weights
    for allele in range(len(frequency)):
        frequency[allele] = -np.log1p(-rng.random())
    for parent in range(len(pairs)):
        if parent >= families.n_sampled and families.n_matings[parent] == 0:
            continue
        for locus in range(pairs.shape[1]):
            part = pick(weights[parent, locus], COMPONENTS, rng.random())
            for strand in range(2):
                # A sum of exponentials is a gamma, and gammas scaled to one are a Dirichlet.
                if pairs[parent, locus, part, strand] != ANY:
                    frequency[pairs[parent, locus, part, strand]] -= np.log1p(-rng.random())
    for locus in range(pairs.shape[1]):
        total = 0.0
        for allele in range(first_allele[locus], first_allele[locus + 1]):
            total += frequency[allele]
        for allele in range(first_allele[locus], first_allele[locus + 1]):
            frequency[allele] /= total


@kernel(error_model="numpy")
def refresh_all(parents: Parents) -> None:
    for parent in range(len(parents.observed)):
        refresh(parents, parent)
