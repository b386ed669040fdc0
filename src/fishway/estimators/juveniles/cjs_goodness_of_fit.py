"""Goodness of fit of the Cormack-Jolly-Seber model, by contingency tables.

Test 2 asks whether fish detected at an occasion are next seen where those missed there are.
Test 3 asks whether, among fish released at an occasion, being seen again depends on the past.
The tables are independent, so their statistics add; unpooled, Test 2's deviance is the m-array's.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import chdtrc, xlogy

from fishway.estimators.estimate import Floats
from fishway.estimators.juveniles.cormack_jolly_seber import DETECTED, MISSED, REMOVED

MIN_EXPECTED = 2.0


@dataclass(frozen=True)
class GoodnessOfFit:
    deviance: float = 0.0
    chi_square: float = 0.0
    degrees_of_freedom: int = 0

    def __add__(self, other: GoodnessOfFit) -> GoodnessOfFit:
        return GoodnessOfFit(
            self.deviance + other.deviance,
            self.chi_square + other.chi_square,
            self.degrees_of_freedom + other.degrees_of_freedom,
        )

    @property
    def p_value(self) -> float | None:
        if not self.degrees_of_freedom:
            return None
        return float(chdtrc(self.degrees_of_freedom, self.chi_square))

    @property
    def c_hat(self) -> float | None:
        return self.deviance / self.degrees_of_freedom if self.degrees_of_freedom else None

    @property
    def overdispersion(self) -> float:
        """The factor for variances: c-hat, but never below 1."""
        return max(self.c_hat or 1.0, 1.0)


def goodness_of_fit(m_array: ArrayLike) -> GoodnessOfFit:
    """Test 2 on one m-array."""
    recaptures = np.asarray(m_array, dtype=float)[:, :-1]
    tables = (
        np.stack([recaptures[:occasion, occasion:].sum(axis=0), recaptures[occasion, occasion:]])
        for occasion in range(1, len(recaptures) - 1)
    )
    return sum(map(_homogeneity, tables), GoodnessOfFit())


def history_effect(histories: ArrayLike, counts: ArrayLike) -> GoodnessOfFit:
    """Test 3, setting fish detected at the occasion before against fish that were not."""
    codes, fish = np.asarray(histories), np.asarray(counts, dtype=float)
    total = GoodnessOfFit()
    for occasion in range(1, codes.shape[1] - 1):
        released = (codes[:, occasion] == DETECTED) & (codes[:, :occasion] != REMOVED).all(axis=1)
        seen_before = codes[released, occasion - 1] != MISSED
        seen_again = (codes[released, occasion + 1 :] != MISSED).any(axis=1)
        table = np.bincount(2 * seen_before + seen_again, fish[released], minlength=4)
        total += _homogeneity(table.reshape(2, 2).astype(float))
    return total


def _homogeneity(table: Floats) -> GoodnessOfFit:
    """Whether two rows share their proportions. Sparse columns are pooled with a neighbour."""
    while table.shape[1] > 1 and table.any():
        expected = np.outer(table.sum(axis=1), table.sum(axis=0)) / table.sum()
        if expected.min() >= MIN_EXPECTED:
            return GoodnessOfFit(
                float(2 * xlogy(table, table / expected).sum()),
                float(((table - expected) ** 2 / expected).sum()),
                table.shape[1] - 1,
            )
        sparse = int(table.sum(axis=0).argmin())
        column, table = table[:, sparse], np.delete(table, sparse, axis=1)
        table[:, max(sparse - 1, 0)] += column
    return GoodnessOfFit()
