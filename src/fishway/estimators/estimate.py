"""The figure that every estimator reports, with its uncertainty and its standing."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from fishway.estimators.caveats import Caveat, Caveats, Pushes, Status, seen_in, status_of

__all__ = ["DRAWS", "Bools", "Estimate", "Floats", "Ints", "Status"]

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]

# Every stored set of draws has this length, so that any two combine draw by draw.
DRAWS = 4000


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
    caveats: Caveats = field(default=(), repr=False, compare=False)

    def __post_init__(self) -> None:
        # A caller may give a status and a note with no code. They then are its one caveat.
        if (self.status, self.status_note) != (status_of(self.caveats), seen_in(self.caveats)):
            given = Caveat(_uncoded(self.status), self.status, self.status_note)
            is_plain = self.status == Status.OK and not self.status_note
            object.__setattr__(self, "caveats", () if is_plain else (given,))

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
    def not_estimable(
        cls, method: str, why: str, caveat: str = "no_data", mend: str | None = None
    ) -> Estimate:
        return cls(method).marked(Status.NOT_ESTIMABLE, why, caveat, mend=mend)

    def marked(
        self,
        status: Status,
        note: str | None,
        caveat: str | None = None,
        pushes: Pushes | None = None,
        mend: str | None = None,
    ) -> Estimate:
        """The same figure with one more caveat, of which `note` is what was seen."""
        if status == Status.OK and not note:
            return self
        pushes = pushes or ("low" if status == Status.MINIMUM else "either")
        return self.with_caveats([Caveat(caveat or _uncoded(status), status, note, pushes, mend)])

    def with_caveats(self, added: Iterable[Caveat]) -> Estimate:
        caveats = tuple(dict.fromkeys((*self.caveats, *added)))
        return replace(
            self, caveats=caveats, status=status_of(caveats), status_note=seen_in(caveats)
        )

    def without_draws(self) -> Estimate:
        """For a figure that nobody will add to another, so that its draws are not stored."""
        return replace(self, draws=None)


def _uncoded(status: Status) -> str:
    return {Status.OK: "remark", Status.NOT_ESTIMABLE: "no_data"}.get(status, "other")
