import numpy as np
import pytest
from scipy import stats

from fishway.estimators.quadrature import PosteriorNotFoundError, draw_on_grid

LEVELS = [0.025, 0.25, 0.5, 0.75, 0.975]


def assert_follows(draws, distribution):
    assert distribution.cdf(np.quantile(draws, LEVELS)) == pytest.approx(LEVELS, abs=0.006)


def draw(log_density, start, **options):
    return draw_on_grid(log_density, start, np.random.default_rng(1), draws=100_000, **options)


@pytest.mark.parametrize(
    "distribution",
    [stats.norm(500, 0.01), stats.norm(-3, 200), stats.t(4), stats.loggamma(0.5)],
    ids=["far and narrow", "wide", "heavy tails", "skewed"],
)
def test_one_parameter_is_found_from_a_poor_start(distribution):
    draws = draw(lambda points: distribution.logpdf(points[:, 0]), [(0, 1)])
    assert_follows(draws[:, 0], distribution)


def test_two_parameters_keep_their_correlation():
    joint = stats.multivariate_normal([2, -40], [[1, 9], [9, 100]])
    draws = draw(joint.logpdf, [(-1, 1), (-1, 1)])
    assert np.corrcoef(draws.T)[0, 1] == pytest.approx(0.9, abs=0.01)
    assert_follows(draws[:, 1], stats.norm(-40, 10))


def test_three_parameters_stay_inside_their_support():
    parts = [stats.halfnorm(scale=0.05), stats.gamma(3), stats.beta(8, 1)]
    draws = draw(
        lambda points: sum(part.logpdf(points[:, axis]) for axis, part in enumerate(parts)),
        [(0, 1)] * 3,
        support=[(0, np.inf), (0, np.inf), (0, 1)],
    )
    assert draws.min() > 0
    assert draws[:, 2].max() < 1
    for axis, part in enumerate(parts):
        assert_follows(draws[:, axis], part)


@pytest.mark.parametrize("level", [0.0, -np.inf, np.nan], ids=["flat", "zero", "undefined"])
def test_a_density_that_is_no_distribution_is_refused(level):
    with pytest.raises(PosteriorNotFoundError):
        draw(lambda points: np.full(len(points), level), [(0, 1)])
