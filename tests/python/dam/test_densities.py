"""Each kernel against finite differences, and against its model written out with SciPy."""

from dataclasses import replace

import numpy as np
import pytest
from gradients import assert_gradient_matches, assert_same_density
from scipy import stats
from scipy.special import expit, gammaln, softmax

from fishway.estimators.dam import passage, population_shares, weekly_shares
from fishway.estimators.dam.walk_coordinates import expand_walks, walk_coordinates

# A shut window, a part-counted week, a shut trap, a week without tags and one without fish.
COUNTS = {
    "window_count": [0, 40, 0, 900, 310, 12],
    "window_coverage": [1, 1, 0, 1, 4 / 7, 1],
    "trap_catch": [0, 6, 55, 130, 0, 3],
    "rate_trapped": [0, 2, 5, 9, 0, 1.5],
    "rate_missed": [0, 8, 21, 50, 0, 9.5],
    "ladder_tags": [0, 8, 24, 57, 30, 0],
    "day_tags": [0, 8, 21, 50, 29, 0],
}


def log_jacobian(transform, position, step=1e-4):
    nudges = step * np.eye(len(position))
    slopes = [(transform(position + nudge) - transform(position - nudge)) / 2 for nudge in nudges]
    return np.linalg.slogdet(np.array(slopes) / step)[1]


def walk_prior(walks, step, first_sd, step_prior):
    return (
        stats.norm.logpdf(walks[..., 0], 0, first_sd).sum()
        + stats.norm.logpdf(np.diff(walks), 0, step).sum()
        + step_prior.logpdf(step)
    )


def passage_counts(**changes):
    return passage.PassageCounts(
        **{name: np.array(values, dtype=float) for name, values in (COUNTS | changes).items()}
    )


@pytest.mark.parametrize(
    "changes",
    [
        {"rate_trapped": [0] * 6, "rate_missed": [0] * 6},
        {"ladder_tags": [0] * 6, "day_tags": [0] * 6},
    ],
)
def test_passage_gradient(changes):
    data, start = passage.prepare(passage_counts(**changes))
    assert_gradient_matches(passage.log_density, data, start, step=1e-4, tolerance=1e-4)


@pytest.mark.parametrize("window_cv", [None, 0.1])
def test_passage_density_is_the_stated_model(window_cv):
    counts = replace(passage_counts(), window_cv=window_cv)
    data, start = passage.prepare(counts)
    weekly, _, _, *coordinates = data
    assert_gradient_matches(passage.log_density, data, start, step=1e-4, tolerance=1e-4)

    def shape_prior(shape):
        if window_cv:
            return stats.halfcauchy.logpdf((shape / 100) ** 5) + 4 * np.log(shape)
        return stats.halfcauchy.logpdf(shape, 0, 1000**0.5)

    def parameters(position):
        day = expand_walks(position[8:], *coordinates)[0]
        untrapped = np.exp(passage._log_untrapped(position, np.log(expit(day)), weekly)[0])
        return np.concatenate([np.log(counts.trap_catch + untrapped), np.exp(position[6:9]), day])

    def plain(position):
        log_ascents, (step, shape, day_step), day = np.split(parameters(position), [6, 9])
        ascents, counted, trapping = (
            np.exp(log_ascents),
            counts.window_coverage > 0,
            counts.rate_trapped > 0,
        )
        mean = (ascents * expit(day) * counts.window_coverage)[counted]
        fish, catch = ascents[trapping], counts.trap_catch[trapping]
        trapped, missed = counts.rate_trapped[trapping], counts.rate_missed[trapping]
        beta_binomial = (
            gammaln(fish + 1)
            - gammaln(fish - catch + 1)
            + gammaln(fish - catch + missed)
            - gammaln(fish + trapped + missed)
        )
        return (
            walk_prior(log_ascents, step, 10, stats.lognorm(0.7))
            + walk_prior(day, day_step, 3, stats.halfnorm(0, 0.4))
            + shape_prior(shape)
            + stats.nbinom.logpmf(counts.window_count[counted], shape, shape / (shape + mean)).sum()
            + stats.binom.logpmf(counts.day_tags, counts.ladder_tags, expit(day)).sum()
            + beta_binomial.sum()
            + log_jacobian(parameters, position)
        )

    assert_same_density(passage.log_density, data, plain, start)


def test_weekly_shares_density_is_the_stated_model():
    counts = np.array([[30, 0, 11, 4], [2, 0, 9, 20], [1, 0, 0, 0]], dtype=float)
    coordinates, log_step = walk_coordinates(counts, 10.0)
    data, start = (counts, 10.0, 1.0, *coordinates), np.append(log_step, np.zeros(8))

    def parameters(position):
        return np.append(np.exp(position[0]), expand_walks(position, *coordinates))

    def plain(position):
        walks = expand_walks(position, *coordinates)
        shares = softmax(np.vstack([np.zeros(4), walks]), axis=0)
        prior = walk_prior(walks, np.exp(position[0]), 10, stats.halfnorm(0, 1))
        return prior + (counts * np.log(shares)).sum() + log_jacobian(parameters, position)

    assert_gradient_matches(weekly_shares.log_density, data, start)
    assert_same_density(weekly_shares.log_density, data, plain, start)


def test_population_shares_density_is_the_stated_model():
    counts = np.array([[30, 4, 1], [2, 9, 0], [0, 0, 0], [5, 5, 7]], dtype=float)
    groups = np.array([0, 1, 0, 1])

    def plain(position):
        means, entries, departures = np.split(position, [4, 7])
        factor = np.array([[entries[0], 0], entries[1:]])
        ratios = means.reshape(2, 2)[groups] + departures.reshape(4, 2) @ factor.T
        shares = softmax(np.column_stack([np.zeros(4), ratios]), axis=1)
        prior = stats.norm.logpdf(means, 0, 5).sum() + stats.norm.logpdf(position[4:]).sum()
        return prior + (counts * np.log(shares)).sum()

    assert_gradient_matches(population_shares.log_density, (counts, groups, 5.0), np.zeros(15))
    assert_same_density(population_shares.log_density, (counts, groups, 5.0), plain, np.zeros(15))
