"""Which covariates a regression can use, and what to say about those it cannot."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import scipy

from fishway.estimators.caveats import Caveats
from fishway.estimators.estimate import Bools, Estimate, Floats, Status

# A covariate is left out, rather than the rows that lack it, once it would cost more than this.
MAX_MISSING_SHARE = 0.25
MAX_VARIANCE_INFLATION = 10.0
# Past this inflation a covariate says nothing that the earlier ones do not.
REDUNDANT_INFLATION = 1e4
# Losing a few rows is noted; losing more than this share makes a fit weak.
TOLERATED_LOST_SHARE = 0.05


class _Summary(NamedTuple):
    status: Status = Status.OK
    note: str | None = None


class Standing(_Summary):
    """The caveats that every figure of one fit shares. It unpacks as their status and note."""

    _caveats: Caveats | None = None

    @property
    def caveats(self) -> Caveats:
        return Estimate("").marked(*self).caveats if self._caveats is None else self._caveats

    @classmethod
    def of(cls, estimate: Estimate) -> Standing:
        standing = cls(estimate.status, estimate.status_note)
        standing._caveats = estimate.caveats
        return standing

    def marked(self, status: Status, note: str | None, caveat: str | None = None) -> Standing:
        return Standing.of(Estimate("").with_caveats(self.caveats).marked(status, note, caveat))

    def weakened(self, note: str, caveat: str = "few_fish") -> Standing:
        return self.marked(Status.WEAK, note, caveat)

    def losing(self, is_lost: Bools, why: str) -> Standing:
        if not is_lost.any():
            return self
        status = Status.WEAK if is_lost.mean() > TOLERATED_LOST_SHARE else Status.OK
        return self.marked(status, f"{is_lost.sum()} of {len(is_lost)} {why}.", "rows_not_used")


@dataclass(frozen=True)
class Coefficient:
    """An effect per unit of its covariate, measured from the covariate's mean."""

    term: str
    estimate: Estimate
    importance: float | None = None
    covariate_mean: float | None = None
    covariate_sd: float | None = None

    def marked(self, standing: Standing) -> Coefficient:
        if self.estimate.status is Status.NOT_ESTIMABLE:
            return self
        return replace(self, estimate=self.estimate.with_caveats(standing.caveats))


@dataclass(frozen=True)
class Covariates:
    """The usable covariates. `standardised` has a column for each, and only the complete rows."""

    names: tuple[str, ...]
    standardised: Floats
    means: Floats
    sds: Floats
    is_complete: Bools
    left_out: dict[str, str]
    cautions: dict[str, str]

    def design(self, names: tuple[str, ...] | None = None) -> Floats:
        """An intercept, then the named columns or all of them."""
        columns = [self.names.index(name) for name in (self.names if names is None else names)]
        return np.column_stack([np.ones(len(self.standardised)), self.standardised[:, columns]])

    def mean(self, name: str) -> float:
        return float(self.means[self.names.index(name)])

    def sd(self, name: str) -> float:
        return float(self.sds[self.names.index(name)])

    def coefficient(self, name: str, per_unit: Estimate, importance: float | None) -> Coefficient:
        if name in self.cautions:
            per_unit = per_unit.marked(Status.WEAK, self.cautions[name], "not_identified")
        return Coefficient(name, per_unit, importance, self.mean(name), self.sd(name))

    def unusable(self, method: str) -> list[Coefficient]:
        return [
            Coefficient(name, Estimate.not_estimable(method, why))
            for name, why in self.left_out.items()
        ]

    def standing(self, rows: str, years: int, enough_years: int) -> Standing:
        """What gaps and a short series do to a fit of these `rows`."""
        standing = Standing().losing(~self.is_complete, f"{rows} are left out for gaps in the data")
        if years < enough_years:
            return standing.weakened(
                f"Only {years} years; {enough_years} or more are advised.", "few_years"
            )
        return standing


def screen_covariates(candidates: Mapping[str, Floats], rows: int) -> Covariates:
    """Leave out what is mostly missing, constant or redundant. Earlier candidates have priority."""
    left_out: dict[str, str] = {}
    is_complete = np.ones(rows, dtype=bool)
    for name, values in candidates.items():
        known = np.isfinite(values)
        if not known.any():
            left_out[name] = "Left out: the data have no values for it."
        elif (is_complete & known).mean() < 1 - MAX_MISSING_SHARE:
            left_out[name] = f"Left out: gaps in the data affect {1 - known.mean():.0%} of rows."
        else:
            is_complete &= known

    kept: dict[str, Floats] = {}
    cautions: dict[str, str] = {}
    for name, values in candidates.items():
        if name in left_out:
            continue
        column = values[is_complete]
        if column.std() <= 1e-9 * np.abs(column).max():
            left_out[name] = "Left out: it does not vary."
            continue
        inflation, partners = _inflation(column, kept)
        if inflation < REDUNDANT_INFLATION:
            kept[name] = column
        else:
            left_out[name] = f"Left out: it is collinear with {', '.join(partners)}."
            cautions |= dict.fromkeys(partners, f"Its effect cannot be told from that of {name}.")

    for name, column in kept.items():
        others = {other: values for other, values in kept.items() if other != name}
        inflation, partners = _inflation(column, others)
        if inflation > MAX_VARIANCE_INFLATION:
            note = f"Collinear with {', '.join(partners)} (variance inflation {inflation:.0f})."
            cautions.setdefault(name, note)

    columns = np.array(list(kept.values())).reshape(len(kept), int(is_complete.sum()))
    means = np.array([column.mean() for column in columns])
    sds = np.array([column.std(ddof=1) for column in columns])
    return Covariates(
        tuple(kept), (columns.T - means) / sds, means, sds, is_complete, left_out, cautions
    )


def squared_from_mean(values: Floats) -> Floats:
    """A quadratic term that is not collinear with the linear one."""
    known = values[np.isfinite(values)]
    return np.asarray((values - known.mean()) ** 2) if len(known) else values


def student_estimate(method: str, value: float, se: float, freedom: float) -> Estimate:
    """An estimate with 95% limits from Student's t."""
    margin = float(scipy.stats.t.ppf(0.975, max(freedom, 1)) * se)
    return Estimate(method, value, value, se, value - margin, value + margin, 0.95)


def _inflation(column: Floats, others: Mapping[str, Floats]) -> tuple[float, list[str]]:
    """The variance inflation factor, and the covariates that mostly cause it."""
    if not others:
        return 1.0, []
    target = scipy.stats.zscore(column)
    design = scipy.stats.zscore(np.column_stack(list(others.values())))
    slopes = np.linalg.lstsq(design, target)[0]
    unexplained = float(np.mean((target - design @ slopes) ** 2))
    is_partner = np.abs(slopes) >= 0.25 * np.abs(slopes).max()
    partners = [name for name, counts in zip(others, is_partner, strict=True) if counts]
    return 1 / max(unexplained, 1e-12), partners
