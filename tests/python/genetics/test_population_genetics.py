"""Hardy-Weinberg and linkage tests, trees and effective breeders."""

from collections import Counter
from itertools import combinations

import numpy as np
import pytest

from fishway.estimators.estimate import Status
from fishway.estimators.genetics.breeders import Breeders, harmonic_mean
from fishway.estimators.genetics.genotypes import Genotypes
from fishway.estimators.genetics.hardy_weinberg import exact_test
from fishway.estimators.genetics.linkage import linkage_tests
from fishway.estimators.genetics.linkage_breeders import WEIGHTED, linkage_breeders
from fishway.estimators.genetics.neighbour_joining import neighbour_joining
from fishway.estimators.genetics.pedigree.reconstruction import reconstruct_pedigree
from fishway.estimators.genetics.sibship_breeders import sibship_breeders
from fishway.simulate.genetics import fish


def pairings(alleles):
    if not alleles:
        yield ()
    for index in range(1, len(alleles)):
        for rest in pairings(alleles[1:index] + alleles[index + 1 :]):
            yield tuple(sorted([(alleles[0], alleles[index]), *rest]))


@pytest.mark.parametrize(
    ("alleles", "tolerance"),
    [("000000011111", 1e-12), ("000000111111", 1e-12), ("0000", 0), ("000001111222", 0.012)],
)
def test_exact_tests_agree_with_enumerating_every_pairing(alleles, tolerance):
    tables, rng = Counter(pairings([int(allele) for allele in alleles])), np.random.default_rng(1)
    for table, ways in tables.items():
        expected = sum(other for other in tables.values() if other <= ways) / tables.total()
        found = exact_test(np.array(table), rng, enough_extreme=20_000)
        assert found.p_value == pytest.approx(expected, abs=tolerance)


def test_two_pooled_populations_lack_heterozygotes():
    pairs = np.array([(0, 0), (0, 1), (1, 1), (2, 2), (2, 3), (3, 3)] * 10)
    found = exact_test(pairs, np.random.default_rng(1))
    assert found.p_value < 1e-4
    assert (found.heterozygotes, found.expected_heterozygotes) == (20, pytest.approx(60 * 90 / 119))


@pytest.mark.parametrize("markers", [fish.microsatellites, fish.snps])
def test_linkage_tests_hold_their_level_and_find_a_linked_pair(markers):
    rng = np.random.default_rng(2)
    frequencies = markers(rng, 80)
    true = fish.unrelated_fish(rng, frequencies, 120)
    true[:, 1] = true[:, 0]
    calls = fish.read_in_laboratory(rng, true, frequencies.shape[1], 0.02, failure=0.1)
    tests = linkage_tests(Genotypes.from_calls(calls))
    assert (tests.p_value < 0.05).mean() == pytest.approx(0.05, abs=0.015)
    linked = tests.p_value.argmin()
    assert tests.p_value[linked] < 0.05 / len(tests.p_value)
    assert (tests.first_locus[linked], tests.second_locus[linked]) == (0, 1)


def test_for_two_snps_the_linkage_statistic_is_n_r_squared():
    calls = fish.unrelated_fish(np.random.default_rng(3), np.full((2, 2), 0.5), 50)
    expected = 50 * np.corrcoef(calls.sum(axis=2).T)[0, 1] ** 2
    assert linkage_tests(Genotypes.from_calls(calls)).chi_square == pytest.approx([expected])


def test_neighbour_joining_recovers_a_tree_from_its_path_lengths():
    apart = [
        [0, 5, 9, 9, 8],
        [5, 0, 10, 10, 9],
        [9, 10, 0, 8, 7],
        [9, 10, 8, 0, 3],
        [8, 9, 7, 3, 0],
    ]
    tree = neighbour_joining(["a", "b_1", "Ten O'Clock (upper)", "d", "e"], np.array(apart))
    assert tree.newick() == "(d:2,e:1,('Ten O''Clock (upper)':4,(a:2,'b_1':3):3):2);"


def young_of(rng, breeders, juveniles, frequencies):
    return Genotypes.from_calls(fish.ideal_brood(rng, frequencies, breeders, juveniles))


def test_linkage_breeders_follow_waples_by_hand_and_drop_rare_alleles():
    rng = np.random.default_rng(4)
    adults = fish.unrelated_fish(rng, np.full((12, 2), 0.5), 10)
    calls = fish.offspring_of(rng, adults, fish.random_matings(rng, 10, 40))
    squares = []
    for one, other in combinations(calls.sum(axis=2).T, 2):
        delta = (np.mean(one * other) / 2 - one.mean() * other.mean() / 2) * 40 / 39
        spread = [(p := x.mean() / 2) * (1 - p) + np.mean(x == 2) - p**2 for x in (one, other)]
        squares.append(delta**2 / np.prod(spread))
    drift = np.mean(squares) - 1 / 40 - 3.19 / 40**2
    rare = np.zeros((40, 2, 2), dtype=int)
    rare[:2, :, 0] = 1
    found = linkage_breeders(Genotypes.from_calls(np.hstack([calls, rare]))).as_estimate()
    assert found.estimate == pytest.approx((1 / 3 + np.sqrt(1 / 9 - 2.76 * drift)) / (2 * drift))


@pytest.mark.parametrize(
    ("markers", "juveniles"), [(fish.snps, 80), (fish.snps, 25), (fish.microsatellites, 80)]
)
def test_linkage_breeders_recover_the_truth(markers, juveniles):
    rng = np.random.default_rng(5)
    found = [linkage_breeders(young_of(rng, 50, juveniles, markers(rng))) for _ in range(20)]
    assert 1 / np.median([one.reciprocal for one in found]) == pytest.approx(50, rel=0.15)


def test_weighted_linkage_is_a_ratio_of_sums_and_does_not_run_high():
    rng = np.random.default_rng(6)
    calls = fish.ideal_brood(rng, np.full((12, 2), 0.5), 30, 60, error=0).clip(0)
    covariances = np.cov(calls.sum(axis=2).T)
    pairs = np.triu_indices(12, 1)
    ratio = (covariances**2)[pairs].sum() / np.outer(*[covariances.diagonal()] * 2)[pairs].sum()
    drift = (ratio - 1 / 59) * (60 / 59) ** 2
    found = linkage_breeders(Genotypes.from_calls(calls), method=WEIGHTED).as_estimate()
    assert found.estimate == pytest.approx((1 / 3 + np.sqrt(1 / 9 - 2.76 * drift)) / (2 * drift))

    cohorts = [young_of(rng, 50, 100, fish.snps(rng)) for _ in range(30)]
    reciprocals = [linkage_breeders(young, method=WEIGHTED).reciprocal for young in cohorts]
    assert 1 / np.mean(reciprocals) == pytest.approx(50, rel=0.06)


def test_the_linkage_interval_is_the_jackknife_over_fish():
    rng = np.random.default_rng(8)
    young = young_of(rng, 50, 45, np.full((60, 2), 0.5))
    found = linkage_breeders(young)
    without = [linkage_breeders(young[np.arange(45) != index]).reciprocal for index in range(45)]
    width = found.reciprocal_upper - found.reciprocal_lower
    assert width == pytest.approx(2 * 1.96 * np.sqrt(44 * np.var(without)), rel=0.01)


def test_one_variable_locus_gives_no_linkage_estimate():
    calls = np.zeros((30, 2, 2), dtype=int)
    calls[:15, 0] = 1
    assert linkage_breeders(Genotypes.from_calls(calls)) is None


def test_sibship_breeders_count_a_full_sib_pair_twice():
    # One full-sib pair and two half-sib pairs among ten pairs.
    parents = np.array([[(0, 1), (1, 0), (0, 2), (3, 4), (5, 6)]])
    assert sibship_breeders(parents).as_estimate().estimate == pytest.approx(4 / (4 / 10))


def test_sibship_intervals_cover_the_truth_on_known_pedigrees():
    rng = np.random.default_rng(6)
    found = [sibship_breeders(fish.random_matings(rng, 200, 60)[None]) for _ in range(300)]
    assert np.mean([one.reciprocal_lower < 1 / 200 < one.reciprocal_upper for one in found]) > 0.92


def test_sibship_breeders_recover_the_truth_from_genotypes():
    rng = np.random.default_rng(7)
    young = young_of(rng, 50, 80, fish.snps(rng))
    found = sibship_breeders(reconstruct_pedigree(young, young[:0], rng).pooled)
    assert found.as_estimate().estimate == pytest.approx(50, rel=0.2)


def test_an_infinite_estimate_is_blank_and_counts_as_zero_in_the_harmonic_mean():
    no_sibs = sibship_breeders(np.arange(40).reshape(1, 20, 2))
    alone = no_sibs.as_estimate()
    assert (alone.estimate, alone.upper, alone.status) == (None, None, Status.NOT_ESTIMABLE)
    assert alone.lower == pytest.approx(4 * 190 / -np.log(0.025))
    both = harmonic_mean(no_sibs, Breeders("linkage", 1 / 100, 0, 1 / 50)).as_estimate()
    assert (both.estimate, both.upper, both.status) == (pytest.approx(200), None, Status.WEAK)
