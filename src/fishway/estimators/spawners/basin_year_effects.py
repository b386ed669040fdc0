"""The hierarchical model of apparent residence time, and of apparent females per redd.

A study in basin b and year t measured a mean m with standard deviation s:

    log(m) ~ Normal(mu + basin[b] + year[t] + residual, s / m)

Each of the three effects is Normal(-sd^2 / 2, sd) with a HalfNormal(1) prior on its sd, and
mu ~ Normal(0, 10). Given the three sds all else is Gaussian, so they are drawn on a grid and the
effects exactly. A prediction always has a new residual, even where a study was made.

With `is_reference`, the prior on the sds is multiplied by the reference prior.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from fishway.estimators.estimate import DRAWS, Floats
from fishway.estimators.quadrature import draw_on_grid
from fishway.estimators.spawners.reference_prior import reference_log_prior

MEAN_PRIOR_SD = 10.0


@dataclass(frozen=True)
class BasinYearEffects:
    """Draws of every term on the log scale. `sds` is shaped (draw, [basin, year, residual])."""

    mean: Floats
    basins: dict[str, Floats]
    years: dict[int, Floats]
    sds: Floats

    def predict(self, basin: str, year: int, stream: Callable[..., np.random.Generator]) -> Floats:
        """Draws for any basin and year. Predictions that share either are correlated.

        `stream(*names)` must give the same random numbers whenever it is given the same names.
        """

        def new_effect(sd: Floats, *names: object) -> Floats:
            return stream(*names).normal(-(sd**2) / 2, sd)

        basin_sd, year_sd, residual_sd = self.sds.T
        return np.exp(
            self.mean
            + self.basins.get(basin, new_effect(basin_sd, "basin", basin))
            + self.years.get(year, new_effect(year_sd, "year", year))
            + new_effect(residual_sd, "residual", basin, year)
        )


def fit_basin_year_effects(
    basins: Sequence[str],
    years: Sequence[int],
    means: Floats,
    sds: Floats,
    rng: np.random.Generator,
    draws: int = DRAWS,
    *,
    is_reference: bool = False,
) -> BasinYearEffects:
    if not (len(means) and (means > 0).all() and (sds >= 0).all()):
        raise ValueError("the model needs a study, with means above 0 and sds of at least 0")
    basin_names, basin_of = np.unique(basins, return_inverse=True)
    year_names, year_of = np.unique(years, return_inverse=True)
    sizes = [1, len(basin_names), len(year_names)]
    design = np.column_stack(
        [np.ones(len(means)), np.eye(sizes[1])[basin_of], np.eye(sizes[2])[year_of]]
    )
    products = (design[:, :, None] * design[:, None, :]).reshape(len(means), -1)

    def given(spreads: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        """At each point: the log likelihood, and the effects' scales, precision root and score."""
        scales = np.repeat(np.insert(spreads[:, :2], 0, MEAN_PRIOR_SD, axis=1), sizes, axis=1)
        weights = 1 / ((sds / means) ** 2 + spreads[:, 2:] ** 2)
        centred = np.log(means) + (spreads**2).sum(axis=1, keepdims=True) / 2
        precision = (weights @ products).reshape(-1, sum(sizes), sum(sizes))
        root = np.linalg.cholesky(
            precision * scales[:, :, None] * scales[:, None, :] + np.eye(sum(sizes))
        )
        score = _solve_lower(root, (weights * centred) @ design * scales)
        log_likelihood = (
            (np.log(weights) - weights * centred**2).sum(axis=1) + (score**2).sum(axis=1)
        ) / 2 - np.log(np.diagonal(root, axis1=1, axis2=2)).sum(axis=1)
        return log_likelihood, scales, root, score

    def log_posterior(spreads: Floats) -> Floats:
        scale_free = reference_log_prior(spreads, sds / means) if is_reference else 0
        return given(spreads)[0] - (spreads**2).sum(axis=1) / 2 + scale_free

    spreads = draw_on_grid(
        log_posterior,
        start=[(0, 1)] * 3,
        generator=rng,
        # Exact measurements that agree exactly would otherwise pull the residual sd to 0.
        support=[(0, np.inf), (0, np.inf), (1e-3, np.inf)],
        draws=draws,
    )
    _, scales, root, score = given(spreads)
    noisy = score + rng.standard_normal(score.shape)
    effects = scales * np.linalg.solve(root.transpose(0, 2, 1), noisy[..., None])[..., 0]
    effects[:, 1:] -= scales[:, 1:] ** 2 / 2
    return BasinYearEffects(
        mean=effects[:, 0],
        basins=dict(zip(basin_names.tolist(), effects.T[1 : 1 + sizes[1]], strict=True)),
        years=dict(zip(year_names.tolist(), effects.T[1 + sizes[1] :], strict=True)),
        sds=spreads,
    )


def _solve_lower(roots: Floats, right: Floats) -> Floats:
    """Forward substitution for a stack of small systems, which LAPACK would take one by one."""
    solution = np.zeros_like(right)
    for row in range(right.shape[1]):
        known = np.einsum("pk,pk->p", roots[:, row, :row], solution[:, :row])
        solution[:, row] = (right[:, row] - known) / roots[:, row, row]
    return solution
