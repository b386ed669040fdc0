"""A Gaussian regression with independent random effects, by maximum likelihood.

    response = design @ coefficients + sum over k of effects[k] @ b[k] + error
    b[k] ~ Normal(0, random_sds[k]^2),  error ~ Normal(0, residual_sd^2)

The coefficients and the residual variance are profiled out, which leaves one variance ratio for
each random effect. Cross-products are formed once and shared by every subset of the design, so
all-subsets regression costs milliseconds a model. With no random effects it is least squares.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
import scipy

from fishway.estimators.estimate import Floats

# A variance ratio's likelihood can have a second mode at zero, so the search starts from a grid.
STARTING_RATIOS = (0.0, 0.1, 1.0, 10.0)
MAX_RATIO = 1e6


@dataclass(frozen=True)
class MixedFit:
    coefficients: Floats
    covariance: Floats
    random_sds: Floats
    residual_sd: float
    random_effects: Floats
    log_likelihood: float

    @property
    def parameters(self) -> int:
        return len(self.coefficients) + len(self.random_sds) + 1


class MixedModel:
    def __init__(self, response: Floats, design: Floats, effects: Sequence[Floats] = ()) -> None:
        self.observations = len(response)
        self._design = design
        self._random = np.hstack([np.empty((len(response), 0)), *effects])
        self._effect_count = len(effects)
        self._effect_of = np.repeat(np.arange(len(effects)), [block.shape[1] for block in effects])
        columns = np.column_stack([self._random, design, response])
        self._products = columns.T @ columns

    def fit(self, columns: Sequence[int]) -> MixedFit:
        """The model with these columns of the design, which must have full rank."""
        levels = len(self._effect_of)
        chosen = [*range(levels), *(levels + column for column in columns), -1]
        products = self._products[np.ix_(chosen, chosen)]
        ratios = self._best_ratios(products)
        weighted, _ = self._weigh(ratios, products)
        coefficients, squares, effect_scores = self._solve(weighted)
        variance = squares / self.observations
        return MixedFit(
            coefficients,
            covariance=np.asarray(variance * np.linalg.inv(weighted[levels:-1, levels:-1]), float),
            random_sds=np.sqrt(ratios * variance),
            residual_sd=float(np.sqrt(variance)),
            random_effects=ratios[self._effect_of] * effect_scores,
            log_likelihood=-self._deviance(ratios, products)[0] / 2,
        )

    def fitted(self, columns: Sequence[int], fit: MixedFit) -> Floats:
        """Fitted values, with the predicted random effects."""
        return self._design[:, columns] @ fit.coefficients + self._random @ fit.random_effects

    def _best_ratios(self, products: Floats) -> Floats:
        if not self._effect_count:
            return np.empty(0)

        # log(1 + ratio) keeps zero within reach, and steps in proportion where ratios are large.
        def objective(position: Floats) -> tuple[float, Floats]:
            deviance, slope = self._deviance(np.expm1(position), products)
            return deviance, slope * np.exp(position)

        starts = np.log1p(list(product(STARTING_RATIOS, repeat=self._effect_count)))
        best = scipy.optimize.minimize(
            objective,
            min(starts, key=lambda position: objective(position)[0]),
            jac=True,
            method="L-BFGS-B",
            bounds=[(0, np.log1p(MAX_RATIO))] * self._effect_count,
            options={"ftol": 1e-11},
        )
        return np.asarray(np.expm1(best.x))

    def _weigh(self, ratios: Floats, products: Floats) -> tuple[Floats, float]:
        """Cross-products under the inverse covariance, by Woodbury; and its log determinant."""
        levels = len(self._effect_of)
        scale = np.sqrt(ratios[self._effect_of])
        scaled = scale[:, None] * products[:levels]
        inner = np.eye(levels) + scaled[:, :levels] * scale
        return products - scaled.T @ np.linalg.solve(inner, scaled), np.linalg.slogdet(inner)[1]

    def _solve(self, weighted: Floats) -> tuple[Floats, float, Floats]:
        levels = len(self._effect_of)
        fixed = slice(levels, -1)
        coefficients = np.linalg.solve(weighted[fixed, fixed], weighted[fixed, -1]).astype(float)
        residual = weighted[:, -1] - weighted[:, fixed] @ coefficients
        # A perfect fit leaves only rounding error, of either sign.
        return coefficients, max(float(residual[-1]), 1e-12), residual[:levels]

    def _deviance(self, ratios: Floats, products: Floats) -> tuple[float, Floats]:
        weighted, log_determinant = self._weigh(ratios, products)
        _, squares, effect_scores = self._solve(weighted)
        variance = squares / self.observations
        deviance = log_determinant + self.observations * (1 + np.log(2 * np.pi * variance))
        by_level = np.diag(weighted)[: len(effect_scores)] - effect_scores**2 / variance
        slope = np.bincount(self._effect_of, by_level, self._effect_count)
        return float(deviance), slope.astype(np.float64)
