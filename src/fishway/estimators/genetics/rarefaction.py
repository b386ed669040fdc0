"""Successful breeders, as the asymptote of the parents found against the juveniles examined.

The rarefaction curve is exact, from the number of young that each parent has in the sample. Two
shapes are fitted to it by least squares: Beverton-Holt, a m / (b + m), and the continuous smooth
hockey stick, a (1 - exp(-m / b)). Intervals resample the breeders, those with no young in the
sample included. They hold the sampling error, and not the error of assuming a shape.

Every juvenile counts for two parents, so breeders are not independent. `BY_PAIR` is the
Beverton-Holt estimate with breeders resampled two at a time, as if each had one mate.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import scipy

from fishway.estimators.bootstrap import estimate_from_replicates, resample_counts
from fishway.estimators.estimate import Estimate, Floats, Ints, Status

SHAPES = {
    "rarefaction_beverton_holt": lambda effort: effort / (1 + effort),
    "rarefaction_hockey_stick": lambda effort: -np.expm1(-effort),
}
BY_PAIR = "rarefaction_beverton_holt_by_pair"
# Each method's shape, and how many breeders are resampled together.
METHODS = {name: (name, 1) for name in SHAPES} | {BY_PAIR: ("rarefaction_beverton_holt", 2)}
POINTS = 50
REPLICATES = 1000
LEAST_JUVENILES = 10
# The values of b tried, as multiples of the sample. At the largest the curve is a straight line.
BENDS = np.geomspace(1e-3, 100, 4000)


@dataclass(frozen=True)
class Rarefaction:
    juveniles: Ints
    parents_found: Floats
    fitted: dict[str, Floats]
    breeders: list[Estimate]

    @classmethod
    def impossible(cls, why: str) -> Rarefaction:
        missing = [Estimate.not_estimable(method, why) for method in METHODS]
        return cls(np.zeros(0, dtype=np.int64), np.zeros(0), {}, missing)


def rarefy(young_by_parent: Ints, rng: np.random.Generator) -> Rarefaction:
    """From each parent's young in the sample, which add up to twice the juveniles."""
    n = int(young_by_parent.sum()) // 2
    if n < LEAST_JUVENILES:
        return Rarefaction.impossible(f"It needs the parents of {LEAST_JUVENILES} juveniles.")
    young, parents = np.unique(young_by_parent, return_counts=True)
    examined = np.unique(np.linspace(1, n, POINTS).round().astype(np.int64))
    is_found = 1 - scipy.stats.hypergeom.pmf(0, n, young[:, None], examined)
    found = parents @ is_found

    fitted, breeders = {}, []
    for method, (shape, together) in METHODS.items():
        curves = SHAPES[shape](examined / n / BENDS[:, None])
        (asymptote,), (bend,) = _fit(found[None], curves)
        if np.isinf(asymptote):
            why = "The curve does not level off: too few juveniles share a parent."
            breeders.append(Estimate.not_estimable(method, why, "few_fish"))
            continue
        fitted[shape] = asymptote * curves[bend]
        unseen = max(asymptote - parents.sum(), 0)
        units = np.append(parents, unseen) / together
        resampled = together * resample_counts(units, rng, REPLICATES)[:, :-1]
        estimate = estimate_from_replicates(
            method, asymptote, _fit(resampled @ is_found, curves)[0]
        )
        if asymptote < parents.sum():
            note = (
                f"The asymptote is below the {parents.sum()} parents found: the shape fits badly."
            )
            estimate = estimate.marked(
                Status.WEAK, note, "below_count", "low", "Prefer another shape."
            )
        breeders.append(estimate)
    return Rarefaction(examined, found, fitted, breeders)


def _fit(found: Floats, curves: Floats) -> tuple[Floats, Ints]:
    """Each row's asymptote and best curve. Given the bend, the asymptote is a linear fit."""
    lengths = np.linalg.norm(curves, axis=1)
    projections = found @ (curves / lengths[:, None]).T
    best = projections.argmax(axis=1)
    return np.where(best == len(curves) - 1, np.inf, projections.max(axis=1) / lengths[best]), best
