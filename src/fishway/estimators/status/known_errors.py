"""A population's true abundance in every year, from estimates whose errors are known."""

from __future__ import annotations

import numpy as np
from scipy import special

from fishway.estimators.estimate import DRAWS, Floats

# Each is an equal share of a half-normal prior on a yearly SD of log abundance.
_SPREADS = 0.7 * special.ndtri(0.5 + (np.arange(16) + 0.5) / 32)
# So wide that the data alone set the level and the drift.
_LEVEL_SD, _DRIFT_SD = 10.0, 1.0


def log_abundance_draws(seen: Floats, errors: Floats, generator: np.random.Generator) -> Floats:
    """A row for each draw. `seen` is log abundance by year, with NaN for none; `errors` its SDs.

    Log abundance is a random walk with drift, plus each year's own departure from it. Their two
    SDs are summed over on a grid, and the rest is Gaussian.
    """
    n_years, at = len(seen), np.flatnonzero(np.isfinite(seen))
    steps = np.arange(n_years)
    centred = steps - steps.mean()
    walk, yearly = (grid.reshape(-1, 1, 1) ** 2 for grid in np.meshgrid(_SPREADS, _SPREADS))
    priors = _LEVEL_SD**2 + _DRIFT_SD**2 * np.outer(centred, centred)
    priors = priors + walk * np.minimum.outer(steps, steps) + yearly * np.eye(n_years)
    observed = priors[:, at][:, :, at] + np.diag(errors[at] ** 2)
    level = seen[at].mean()
    departures = seen[at] - level

    solved = np.linalg.solve(observed, departures[:, None])[..., 0]
    chances = special.softmax(-(solved @ departures + np.linalg.slogdet(observed)[1]) / 2)
    draws = []
    for point, n_draws in enumerate(generator.multinomial(DRAWS, chances)):
        if n_draws:
            # A draw from the prior, moved by how far its own estimates would miss the real ones.
            free = (
                generator.standard_normal((n_draws, n_years)) @ np.linalg.cholesky(priors[point]).T
            )
            misses = (
                departures
                - free[:, at]
                - errors[at] * generator.standard_normal((n_draws, len(at)))
            )
            draws.append(
                level + free + misses @ np.linalg.solve(observed[point], priors[point][at])
            )
    return generator.permutation(np.vstack(draws))


def slopes(log_abundance: Floats) -> Floats:
    """By least squares along the last axis."""
    centred = np.arange(log_abundance.shape[-1]) - (log_abundance.shape[-1] - 1) / 2
    return log_abundance @ centred / (centred @ centred)
