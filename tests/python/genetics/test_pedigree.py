"""Parentage and sibship, against a posterior worked out by brute force and simulated broods."""

from collections import Counter
from itertools import combinations, product

import numpy as np
import pytest
from scipy.special import poch

from fishway.estimators.genetics.duplicates import find_duplicates
from fishway.estimators.genetics.genotypes import Genotypes
from fishway.estimators.genetics.pedigree import family_moves, juvenile_moves, state
from fishway.estimators.genetics.pedigree.assignment import assign_parents, find_sibships
from fishway.estimators.genetics.pedigree.reconstruction import PedigreeDraws, reconstruct_pedigree
from fishway.simulate.genetics import fish

ERROR = 0.1
FREQUENCY = np.array([0.5, 0.3, 0.15, 0.05])
URNS = state.Urns(matings=4.0, mating_shape=0.3, unsampled=2.0, parent_shape=1.5, sib_weight=0.4)
JUVENILES, CARCASS = [(0, 1), (1, 1), (1, 2)], (1, 3)


def likelihood(parents):
    """Summed over every genotype of the carcass, its two sibs and two unrelated spawners."""
    reads = (1 - ERROR) * np.eye(4) + ERROR * FREQUENCY
    genotypes = list(product(range(4), repeat=2))
    prior = np.outer(FREQUENCY, FREQUENCY).ravel()
    gamete = np.array([(reads[one] + reads[other]) / 2 for one, other in genotypes])
    carcass = np.array([reads[one, CARCASS[0]] * reads[two, CARCASS[1]] for one, two in genotypes])
    inherited = (1 - ERROR) / 2 * np.eye(4)[list(CARCASS)] + (1 + ERROR) / 2 * FREQUENCY
    sib = np.outer(*inherited).ravel()
    terms = [prior * carcass, [0], sib, [1], sib, [2], prior, [3], prior, [4]]
    for (left, right), pair in zip(JUVENILES, parents, strict=True):
        one_way = np.outer(gamete[:, left], gamete[:, right])
        terms += [one_way + one_way.T, list(pair)]
    return np.einsum(*terms, [], optimize="greedy")


def features(parents):
    shared = [len(set(one) & set(other)) for one, other in combinations(parents, 2)]
    return [*(0 in pair for pair in parents), *(n == 1 for n in shared), *(n == 2 for n in shared)]


def enumerated_posterior():
    weights, values = [], []
    shapes = URNS.parent_shape * np.array([1, URNS.sib_weight, URNS.sib_weight, 1, 1])
    for mating_of in [(0, 0, 0), (0, 0, 1), (0, 1, 0), (0, 1, 1), (0, 1, 2)]:
        sizes = np.bincount(mating_of)
        partition = poch(URNS.matings - len(sizes) + 1, len(sizes))
        partition *= poch(URNS.mating_shape, sizes).prod()
        for mates in product(combinations(range(5), 2), repeat=len(sizes)):
            urn = 2 ** len(sizes) * poch(shapes, np.bincount(np.ravel(mates), minlength=5)).prod()
            urn /= poch(shapes.sum(), 2 * len(sizes))
            parents = [mates[mating] for mating in mating_of]
            weights.append(partition * urn * likelihood(parents))
            values.append(features(parents))
    return np.average(values, axis=0, weights=weights)


def test_the_sampler_draws_from_the_enumerated_posterior():
    genotypes = Genotypes.from_calls(np.array([*JUVENILES, CARCASS])[:, None])
    parents, families = state.unrelated(genotypes[:3], genotypes[3:], FREQUENCY, ERROR)
    work, rng, seen = family_moves.workspace(parents), np.random.default_rng(1), Counter()
    families.mates[:] = [(1, 2), (1, 3), (2, 3)]
    families.n_matings[:] = np.bincount(families.mates.ravel(), minlength=len(families.n_matings))
    state.refresh_all(parents)
    for _ in range(20_000):
        juvenile_moves.move_juveniles(parents, families, URNS, rng)
        family_moves.move_families(parents, families, URNS, work, rng)
        seen[tuple(features(families.mates[families.mating_of].tolist()))] += 1
    sampled = np.average(list(seen), axis=0, weights=list(seen.values()))
    assert sampled == pytest.approx(enumerated_posterior(), abs=0.015)


@pytest.mark.parametrize("markers", [fish.microsatellites, fish.snps])
def test_a_simulated_brood_gives_back_its_parents_despite_aunts_and_uncles(markers):
    rng = np.random.default_rng(2)
    brood = fish.salmon_brood(rng, markers(rng), np.ones(160), juveniles=150, carcasses=50)
    true = brood.parents
    genotypes = Genotypes.from_calls(brood.calls)
    pedigrees = reconstruct_pedigree(genotypes[:150], genotypes[150:], rng)
    assigned = assign_parents(pedigrees)

    named = {(j, brood.carcasses[p]) for (j, _), p in np.ndenumerate(assigned.parents) if p < 50}
    sampled = {(j, p) for (j, _), p in np.ndenumerate(true) if p in brood.carcasses}
    assert len(named & sampled) >= max(0.98 * len(named), 0.95 * len(sampled))
    assert len(np.unique(assigned.parents)) == pytest.approx(len(np.unique(true)), rel=0.1)
    assert (assigned.confidence[assigned.parents < 50] > 0.8).all()


@pytest.mark.parametrize("markers", [fish.microsatellites, fish.snps])
def test_the_young_of_unrelated_parents_give_back_their_sibs(markers):
    rng = np.random.default_rng(5)
    frequencies, true = markers(rng), fish.salmon_matings(rng, np.ones(100), 100)
    young = fish.offspring_of(rng, fish.unrelated_fish(rng, frequencies, 100), true)
    read = Genotypes.from_calls(fish.read_in_laboratory(rng, young, frequencies.shape[1], 0.01))
    sibs = find_sibships(reconstruct_pedigree(read, read[:0], rng))
    shared = (true[sibs.first] == true[sibs.second]).sum(axis=1)
    assert (shared[sibs.full > 0.9] == 2).mean() > 0.95
    assert (shared[sibs.half > 0.9] == 1).mean() > 0.9
    assert len(shared) > 0.8 * np.triu((true[:, None] == true).any(axis=2), k=1).sum()


def test_confidence_is_the_share_of_pedigrees_that_agree():
    likely, unlikely = [(0, 2), (2, 3), (5, 6)], [(4, 2), (7, 3), (1, 6)]
    assigned = assign_parents(PedigreeDraws(np.array([[likely] * 7 + [unlikely]]), n_candidates=2))
    assert assigned.parents.tolist() == [[0, 2], [2, 3], [4, 5]]
    assert assigned.confidence.tolist() == [[0.875, 0.875], [0.875, 1], [1, 1]]
    in_doubt = assign_parents(PedigreeDraws(np.array([[likely] * 3 + [unlikely]]), n_candidates=2))
    assert in_doubt.parents.min() == 2


def test_chains_that_count_different_parents_have_not_converged():
    sibs, strangers = [[(0, 1)] * 4] * 5, [[(0, 1), (2, 3), (4, 5), (6, 7)]] * 5
    assert PedigreeDraws(np.array([sibs, sibs]), 0).converged
    assert not PedigreeDraws(np.array([sibs, strangers]), 0).converged


def test_one_juvenile_and_no_candidates_has_two_unsampled_parents():
    alone = Genotypes.from_calls(np.array([[[1, 2], [3, 3]]]))
    pedigrees = reconstruct_pedigree(alone, alone[:0], np.random.default_rng(3))
    assert assign_parents(pedigrees).parents.tolist() == [[0, 1]]
    assert len(find_sibships(pedigrees).first) == 0


@pytest.mark.parametrize("markers", [fish.microsatellites, fish.snps])
def test_a_fish_sampled_twice_is_found_among_its_full_sibs(markers):
    rng = np.random.default_rng(4)
    frequencies = markers(rng)
    adults = fish.unrelated_fish(rng, frequencies, 40)
    young = fish.offspring_of(rng, adults, np.repeat(np.arange(40).reshape(20, 2), 10, axis=0))
    calls = fish.read_in_laboratory(rng, young[[*range(200), 7]], frequencies.shape[1], 0.005)
    found = find_duplicates(Genotypes.from_calls(calls))
    assert (found.first.tolist(), found.second.tolist()) == ([7], [200])


def test_fish_without_variation_are_not_duplicates():
    assert not len(find_duplicates(Genotypes.from_calls(np.ones((30, 90, 2), dtype=int))).first)
