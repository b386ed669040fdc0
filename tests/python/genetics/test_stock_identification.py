"""Baseline likelihoods and the mixture model."""

import numpy as np
import pytest
from scipy.optimize import minimize_scalar
from scipy.special import softmax

from fishway.estimators.estimate import Estimate, Status
from fishway.estimators.genetics.baseline import Baseline
from fishway.estimators.genetics.genotypes import Genotypes
from fishway.estimators.genetics.mixture_bias import bias_corrected, mixture_bias
from fishway.estimators.genetics.mixture_em import fit_mixture, stock_proportions
from fishway.simulate.genetics import fish


def stocks(rng, mixed):
    """Four collections of 60 in three units, and a mixture with so many fish from each."""
    ancestral = fish.snps(rng, 150)
    rivers = [fish.drifted(rng, ancestral, 0.08) for _ in range(4)]
    calls = [fish.unrelated_fish(rng, *it) for it in zip(rivers * 2, [60] * 4 + mixed, strict=True)]
    genotypes = Genotypes.from_calls(fish.read_in_laboratory(rng, np.vstack(calls), 2, 0.01))
    return Baseline(genotypes[:240], np.arange(240) // 60, np.array([0, 0, 1, 2])), genotypes[240:]


def test_genotype_likelihoods_by_hand():
    genotypes = Genotypes.from_calls(np.array([(0, 0), (0, 1), (0, 0), (1, 0), (-1, -1)])[:, None])
    baseline = Baseline(genotypes[:2], np.array([0, 0]), np.array([0]))
    found = np.exp(baseline.log_likelihoods(genotypes[2:])[:, 0])
    assert found == pytest.approx([3.5 * 4.5 / 30, 3.5 * 1.5 / 30, 1])


def test_leave_one_out_equals_rebuilding_the_baseline_without_the_fish():
    baseline, _ = stocks(np.random.default_rng(1), [0] * 4)
    found = baseline.leave_one_out()
    for index in range(0, 240, 17):
        kept = np.arange(240) != index
        rest = Baseline(baseline.fish[kept], baseline.collection_of[kept], baseline.unit_of)
        expected = softmax(rest.log_likelihoods(baseline.fish[~kept])[0]) @ rest.membership
        assert found[index] == pytest.approx(expected, rel=1e-9)


def test_em_finds_the_maximum_of_the_likelihood():
    likelihoods = np.random.default_rng(2).gamma(1, size=(200, 2)) * [1.2, 1]
    best = minimize_scalar(lambda p: -np.log(likelihoods @ [p, 1 - p]).sum(), bounds=(0, 1)).x
    assert fit_mixture(np.log(likelihoods), np.eye(2)).proportions[0] == pytest.approx(best, 1e-4)


def test_a_simulated_mixture_is_recovered_and_an_absent_unit_keeps_an_upper_limit():
    rng = np.random.default_rng(3)
    baseline, mixed = stocks(rng, [90, 50, 60, 0])
    likelihoods = baseline.log_likelihoods(mixed)
    mixture = fit_mixture(likelihoods, baseline.membership)
    first, second, absent = stock_proportions(likelihoods, baseline.membership, mixture, rng)
    assert (first.estimate, second.estimate) == pytest.approx((0.7, 0.3), abs=0.02)
    assert first.se == pytest.approx(np.sqrt(0.7 * 0.3 / 200), rel=0.15)
    assert (absent.status, absent.lower) == (Status.WEAK, 0)
    assert absent.upper >= 1 - 0.025 ** (1 / 200)
    assert (mixture.unit_probabilities.argmax(axis=1) == np.repeat([0, 1], [140, 60])).mean() > 0.95


def test_the_bias_of_a_mixture_is_the_share_of_fish_that_look_like_another_stock():
    # A fifth of the first stock's fish look wholly like the second's.
    looks_like, collection_of = np.repeat([0, 1], [40, 60]), np.repeat([0, 1], 50)
    own_fish, units = np.where(np.eye(2)[looks_like], 0, -50.0), np.eye(2)
    mixture = fit_mixture(own_fish[np.repeat([0, 99], [300, 100])], units)
    bias = mixture_bias(own_fish, collection_of, units, mixture, np.random.default_rng(1))
    assert bias == pytest.approx([-0.75 / 5, 0.75 / 5], abs=0.005)

    shares = [
        Estimate("em", share, lower=share - 0.2, upper=share + 0.2, interval_level=0.95)
        for share in mixture.proportions
    ]
    common, rare = bias_corrected(shares, np.array([-0.15, 0.15]))
    assert (common.lower, common.estimate, common.upper) == pytest.approx((0.55, 0.9, 1))
    assert (rare.lower, rare.estimate, rare.upper) == pytest.approx((0, 0.1, 0.45))
