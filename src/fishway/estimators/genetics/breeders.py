"""The effective number of breeders, held as its reciprocal, which is zero where it is infinite."""

from __future__ import annotations

from dataclasses import dataclass

from scipy.special import ndtri

from fishway.estimators.estimate import Estimate, Status

HARMONIC_MEAN = "harmonic_mean"
LEVEL = 0.95
Z = float(ndtri((1 + LEVEL) / 2))


@dataclass(frozen=True)
class Breeders:
    """One over the effective number, with its limits. None is below zero."""

    method: str
    reciprocal: float
    reciprocal_lower: float
    reciprocal_upper: float

    def as_estimate(self) -> Estimate:
        """An infinite figure or limit is left blank, and the note says so."""
        estimate = Estimate(
            self.method,
            estimate=_inverse(self.reciprocal),
            lower=_inverse(self.reciprocal_upper),
            upper=_inverse(self.reciprocal_lower),
            interval_level=LEVEL,
        )
        if estimate.estimate is None:
            note = "The estimate is infinite: the sample shows no sign of a limited set of parents."
            return estimate.marked(Status.NOT_ESTIMABLE, note, "few_fish")
        if estimate.upper is None:
            return estimate.marked(Status.WEAK, "The upper limit is infinite.", "few_fish")
        return estimate


def harmonic_mean(one: Breeders, other: Breeders) -> Breeders:
    """Unweighted. The limits are averaged too, as both estimates come from the same fish."""
    return Breeders(
        HARMONIC_MEAN,
        (one.reciprocal + other.reciprocal) / 2,
        (one.reciprocal_lower + other.reciprocal_lower) / 2,
        (one.reciprocal_upper + other.reciprocal_upper) / 2,
    )


def _inverse(reciprocal: float) -> float | None:
    return 1 / reciprocal if reciprocal > 0 else None
