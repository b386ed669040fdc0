"""The figure that every estimator reports, with its uncertainty and its standing."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from enum import StrEnum

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]

# Every stored set of draws has this length, so that any two combine draw by draw.
DRAWS = 4000


class Status(StrEnum):
    """An estimate's standing, from best to worst."""

    OK = "ok"
    MINIMUM = "minimum"
    WEAK = "weak"
    NOT_CONVERGED = "not_converged"
    NOT_ESTIMABLE = "not_estimable"


@dataclass(frozen=True)
class Estimate:
    """A point estimate or posterior median, and what is known of its error."""

    method: str
    estimate: float | None = None
    mean: float | None = None
    se: float | None = None
    lower: float | None = None
    upper: float | None = None
    interval_level: float | None = None
    status: Status = Status.OK
    status_note: str | None = None
    draws: Floats | None = field(default=None, repr=False, compare=False)

    @classmethod
    def from_draws(
        cls, method: str, draws: Floats, *, point: float | None = None, level: float = 0.95
    ) -> Estimate:
        """Summarise posterior draws, or bootstrap replicates around their `point` estimate.

        The interval is equal-tailed. The caller decides what an undefined draw means.
        """
        if not np.isfinite(draws).all():
            raise ValueError(f"{method}: cannot summarise draws that are not finite")
        lower, median, upper = np.quantile(draws, [(1 - level) / 2, 0.5, (1 + level) / 2])
        return cls(
            method,
            estimate=float(median if point is None else point),
            mean=float(draws.mean()),
            se=float(draws.std(ddof=1)),
            lower=float(lower),
            upper=float(upper),
            interval_level=level,
            draws=draws,
        )

    @classmethod
    def not_estimable(cls, method: str, why: str) -> Estimate:
        return cls(method, status=Status.NOT_ESTIMABLE, status_note=why)

    def marked(self, status: Status, note: str | None) -> Estimate:
        """The same figure with the worse of the two standings, and both notes."""
        notes = dict.fromkeys(text for text in (self.status_note, note) if text)
        worse = max(self.status, status, key=list(Status).index)
        return replace(self, status=worse, status_note=" ".join(notes) or None)

    def without_draws(self) -> Estimate:
        """For a figure that nobody will add to another, so that its draws are not stored."""
        return replace(self, draws=None)
