"""Checks of a hand-written log density, of the kind that `sample_posterior` takes."""

import numpy as np


def positions_near(start, count=3, spread=0.5):
    return start + np.random.default_rng(0).uniform(-spread, spread, (count, len(start)))


def assert_gradient_matches(log_density, data, start, *, spread=0.5, step=1e-5, tolerance=1e-5):
    """The gradient agrees with central differences, at a few positions around `start`."""
    for position in positions_near(start, spread=spread):
        value, gradient = log_density(position, *data)
        assert np.isfinite(value)
        differences = [
            log_density(position + nudge, *data)[0] - log_density(position - nudge, *data)[0]
            for nudge in step * np.eye(len(position))
        ]
        rounding = 100 * np.finfo(float).eps * abs(value) / step
        np.testing.assert_allclose(
            gradient, np.array(differences) / (2 * step), rtol=tolerance, atol=tolerance + rounding
        )


def assert_same_density(log_density, data, plain_statement, start, *, spread=0.5):
    """The value agrees, up to a constant, with `plain_statement(position)`."""
    positions = positions_near(start, count=5, spread=spread)
    values = np.array([log_density(position, *data)[0] for position in positions])
    expected = np.array([plain_statement(position) for position in positions])
    assert np.isfinite(values).all()
    np.testing.assert_allclose(values - values[0], expected - expected[0], rtol=1e-7, atol=1e-6)
