import numpy as np
import pytest
from gradients import assert_gradient_matches, assert_same_density
from numba import carray, njit

from fishway.estimators.estimate import DRAWS
from fishway.estimators.native_density import hand_back, matrix, number
from fishway.estimators.sampling import Effort, sample_posterior

MEANS = np.array([3.0, -200.0])
SCALES = np.array([0.1, 20.0])


def normal(position, means, scales):
    standard = (position - means) / scales
    return -0.5 * standard @ standard, -standard / scales


def sample_normal(seed, **options):
    return sample_posterior(normal, (MEANS, SCALES), MEANS, np.random.default_rng(seed), **options)


@pytest.mark.parametrize("low_rank", [False, True])
def test_draws_have_the_moments_of_the_density(low_rank):
    posterior = sample_normal(1, effort=Effort(low_rank=low_rank))
    assert posterior.positions.shape == (DRAWS, 2)
    assert posterior.diagnostics.converged
    assert not posterior.was_retried
    assert np.abs((posterior.positions.mean(axis=0) - MEANS) / SCALES).max() < 0.1
    np.testing.assert_allclose(posterior.positions.std(axis=0), SCALES, rtol=0.06)


def test_the_generator_alone_decides_the_draws():
    first, again, other = (sample_normal(seed).positions for seed in (1, 1, 2))
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


@njit(error_model="numpy")
def gammas(position, shapes, rate):
    powers = shapes.ravel() - 1
    return (powers * np.log(position) - rate * position).sum(), powers / position - rate


def gammas_entry(size, position, gradient, value, data):
    result = gammas(carray(position, size), matrix(data, 0), number(data, 1))
    return hand_back(result, gradient, value)


def test_the_native_entry_gives_the_same_draws_and_rejects_the_same_positions():
    arguments = gammas, (np.array([[3.0, 4.0], [5.0, 6.0]]), 2.0), np.ones(4)
    plain = sample_posterior(*arguments, np.random.default_rng(1))
    native = sample_posterior(*arguments, np.random.default_rng(1), entry=gammas_entry)
    assert np.array_equal(native.positions, plain.positions)
    np.testing.assert_allclose(native.positions.mean(axis=0), [1.5, 2, 2.5, 3], rtol=0.06)


def test_chains_stuck_in_separate_modes_are_retried_and_reported():
    def two_modes(position):
        offset = position - np.sign(position)
        return -5000 * offset @ offset, -10000 * offset

    posterior = sample_posterior(
        two_modes, (), np.zeros(4), np.random.default_rng(1), jitter=1.0, effort=Effort(tune=100)
    )
    assert posterior.was_retried
    assert not posterior.diagnostics.converged
    assert posterior.positions.shape == (DRAWS, 4)


def test_an_impossible_start_is_refused():
    with pytest.raises(ValueError, match="starting point"):
        sample_posterior(lambda x: (-np.inf, x), (), np.zeros(1), np.random.default_rng(1))


def test_the_density_checks_catch_mistakes():
    def wrong_gradient(position, *data):
        value, gradient = normal(position, *data)
        return value, 1.001 * gradient

    assert_gradient_matches(normal, (MEANS, SCALES), MEANS)
    with pytest.raises(AssertionError):
        assert_gradient_matches(wrong_gradient, (MEANS, SCALES), MEANS)
    assert_same_density(normal, (MEANS, SCALES), lambda x: normal(x, MEANS, SCALES)[0] + 7, MEANS)
    with pytest.raises(AssertionError):
        assert_same_density(normal, (MEANS, SCALES), lambda x: -x @ x, MEANS)
