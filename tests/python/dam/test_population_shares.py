import numpy as np
import pytest
from scipy import stats
from scipy.special import expit

from fishway.estimators.dam.population_shares import fit_population_shares


def test_female_shares_agree_with_integration_on_a_grid():
    counts = np.array([[40, 60], [30, 20], [0, 3], [12, 14], [0, 0]], dtype=float)
    fit = fit_population_shares(counts, np.random.default_rng(1))

    mean, spread, departure = np.meshgrid(
        np.linspace(-5, 5, 101), np.linspace(0.02, 4, 100), np.linspace(-5, 5, 201), indexing="ij"
    )
    share = expit(mean + spread * departure)
    likelihoods = [
        share**females * (1 - share) ** males * stats.norm.pdf(departure)
        for females, males in counts
    ]
    weight = stats.norm.pdf(mean[..., 0], 0, 1.7) * stats.norm.pdf(spread[..., 0])
    weight *= np.prod([each.sum(axis=2) for each in likelihoods], axis=0)
    expected = [
        np.average((each * share).sum(axis=2) / each.sum(axis=2), weights=weight)
        for each in likelihoods
    ]
    assert fit.diagnostics.converged
    np.testing.assert_allclose(fit.shares[:, :, 0].mean(axis=0), expected, atol=0.012)


def test_a_thin_population_takes_the_ages_of_its_own_run_type():
    rng = np.random.default_rng(1)
    truth = np.array([[0.35, 0.55, 0.1], [0.05, 0.35, 0.6]])
    groups = np.repeat([0, 1], 7)
    sampled = np.tile([1, *[80] * 6], 2)
    fit = fit_population_shares(rng.multinomial(sampled, truth[groups]).astype(float), rng, groups)
    assert fit.diagnostics.converged
    np.testing.assert_allclose(fit.shares.mean(axis=0), truth[groups], atol=0.09)
    np.testing.assert_allclose(fit.shares.sum(axis=2), 1)


def test_no_sample_is_refused():
    with pytest.raises(ValueError, match="all 0"):
        fit_population_shares(np.zeros((2, 2)), np.random.default_rng(1))
