"""Darroch's (1961) estimate for marks released in several strata and recovered in several.

A marked fish from release stratum i is recovered in stratum j with probability theta[i, j], and
unmarked fish behave alike. In a square table the inverse capture probabilities solve
theta @ rho = 1, and the unmarked fish number sum(unmarked * rho). Neighbouring strata are pooled,
the most alike first, until the table is square and its solution possible and stable. The variance
is Darroch's, and the draws are lognormal with that mean and variance.

The pooled Lincoln-Petersen estimate holds if either of the two tests here passes.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import scipy

from fishway.estimators.estimate import DRAWS, Estimate, Ints

METHOD = "darroch"
MIN_STRATUM_RECAPTURES = 5
# The least singular value of the recoveries in units of their own noise. Below it, the table
# cannot be told from a singular one.
MIN_SEPARATION = 2.0


@dataclass(frozen=True)
class RecoveryTable:
    """Marks by release stratum, their recoveries by both strata, and unmarked recoveries."""

    released: Ints
    recovered: Ints
    unmarked: Ints

    @property
    def by_release(self) -> Ints:
        """Each release stratum's recoveries, and last its marks never seen again."""
        return np.column_stack([self.recovered, self.released - self.recovered.sum(axis=1)])

    @property
    def by_recovery(self) -> Ints:
        """Each recovery stratum's marks, and last its unmarked fish."""
        return np.column_stack([self.recovered.T, self.unmarked])

    def join_releases(self, first: int) -> RecoveryTable:
        released, recovered = _join(self.released, first), _join(self.recovered, first)
        return RecoveryTable(released, recovered, self.unmarked)

    def join_recoveries(self, first: int) -> RecoveryTable:
        recovered, unmarked = _join(self.recovered.T, first).T, _join(self.unmarked, first)
        return RecoveryTable(self.released, recovered, unmarked)


@dataclass(frozen=True)
class HomogeneityTest:
    chi_square: float
    degrees_of_freedom: int
    p_value: float


def homogeneity(marked: Ints, others: Ints) -> HomogeneityTest | None:
    """Whether a share is the same in every stratum; None where there is nothing to compare.

    Neighbours are pooled until every expected count is at least 3.
    """
    table = np.column_stack([marked, others])
    if not table.sum(axis=0).all():
        return None
    while len(table) > 1:
        sizes = table.sum(axis=1)
        if sizes.min() * table.sum(axis=0).min() / table.sum() >= 3:
            result = scipy.stats.chi2_contingency(table, correction=False)
            return HomogeneityTest(float(result.statistic), int(result.dof), float(result.pvalue))
        table = _join(table, _beside_smallest(sizes))
    return None


def complete_mixing(table: RecoveryTable) -> HomogeneityTest | None:
    """Whether marks from every release stratum are recovered at one rate."""
    return homogeneity(table.recovered.sum(axis=1), table.by_release[:, -1])


def equal_proportions(table: RecoveryTable) -> HomogeneityTest | None:
    """Whether every recovery stratum has the same share of marked fish."""
    return homogeneity(table.recovered.sum(axis=0), table.unmarked)


def darroch(table: RecoveryTable, rng: np.random.Generator) -> Estimate:
    table = _pool_thin_strata(table)
    while min(table.recovered.shape) > 1:
        if moments := unmarked_abundance(table):
            return with_marks(METHOD, table, *moments, rng)
        table = _pool_most_alike(table)
    return Estimate.not_estimable(
        METHOD, "The recoveries are too few to tell strata apart.", "few_recaptures"
    )


def with_marks(
    method: str, table: RecoveryTable, unmarked: float, variance: float, rng: np.random.Generator
) -> Estimate:
    """All the fish, from an estimate of the unmarked ones."""
    spread = np.log1p(variance / unmarked**2) if unmarked else 0.0
    draws = unmarked * rng.lognormal(-spread / 2, np.sqrt(spread), DRAWS)
    marks = table.released.sum()
    return Estimate.from_draws(method, marks + draws, point=marks + unmarked)


def unmarked_abundance(table: RecoveryTable) -> tuple[float, float] | None:
    """The estimate and its variance, or None where the table has no possible, stable solution."""
    recovered = table.recovered
    if recovered.shape[0] != recovered.shape[1]:
        return None
    noise = np.sqrt(np.outer(recovered.sum(axis=1), recovered.sum(axis=0))) ** 0.5
    if np.linalg.svd(recovered / noise, compute_uv=False)[-1] < MIN_SEPARATION:
        return None
    theta = recovered / table.released[:, None]
    rho = np.linalg.solve(theta, np.ones(len(theta)))
    by_release = np.linalg.solve(theta.T, table.unmarked)
    if rho.min() < 1 or by_release.min() < 0:
        return None
    from_marks = by_release**2 * (theta @ rho**2 - 1) / table.released
    return float(table.unmarked @ rho), float(from_marks.sum() + table.unmarked @ (rho * (rho - 1)))


def _pool_thin_strata(table: RecoveryTable) -> RecoveryTable:
    while len(tags := table.recovered.sum(axis=1)) > 1 and tags.min() < MIN_STRATUM_RECAPTURES:
        table = table.join_releases(_beside_smallest(tags))
    return pool_thin_recoveries(table, MIN_STRATUM_RECAPTURES)


def pool_thin_recoveries(table: RecoveryTable, least: int) -> RecoveryTable:
    while len(tags := table.recovered.sum(axis=0)) > 1 and tags.min() < least:
        table = table.join_recoveries(_beside_smallest(tags))
    return table


def _pool_most_alike(table: RecoveryTable) -> RecoveryTable:
    releases, recoveries = table.recovered.shape
    if releases > recoveries:
        return table.join_releases(_most_alike(table.by_release))
    return table.join_recoveries(_most_alike(table.by_recovery))


def _most_alike(rows: Ints) -> int:
    """The first of the two neighbouring rows that differ least in their proportions."""
    pairs = (rows[first : first + 2] for first in range(len(rows) - 1))
    return int(
        np.argmin([scipy.stats.chi2_contingency(pair[:, pair.any(axis=0)])[0] for pair in pairs])
    )


def _beside_smallest(sizes: Ints) -> int:
    """The first of the pair made by the smallest stratum and its smaller neighbour."""
    smallest = int(sizes.argmin())
    pairs = [first for first in (smallest - 1, smallest) if 0 <= first < len(sizes) - 1]
    return min(pairs, key=lambda first: sizes[first] + sizes[first + 1])


def _join(rows: Ints, first: int) -> Ints:
    return np.add.reduceat(rows, np.delete(np.arange(len(rows)), first + 1), axis=0)
