"""One population's years, the periods that are summed up, and the doubts that they carry."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
import pyarrow as pa

from fishway.estimators.caveats import (
    Caveat,
    Part,
    Status,
    caveats_in,
    inherited_caveats,
    unsigned_caveats,
)
from fishway.estimators.estimate import Estimate, Floats
from fishway.fits.studies import CAVEATS, Row, Study

KEYS = ["species", "run_timing", "population"]
STATUS_ROWS = pa.schema(
    {
        **dict.fromkeys(("study_id", *KEYS, "origin", "metric", "basis", "method"), pa.string()),
        **dict.fromkeys(("first_year", "last_year", "n_years"), pa.int32()),
        **dict.fromkeys(
            ("estimate", "mean", "se", "lower", "upper", "interval_level"), pa.float64()
        ),
        "caveats": CAVEATS,
    }
)
LEAST_YEARS = 5
_N_PERIODS, _PERIOD, _TREND = 5, 5, 16


@dataclass(frozen=True)
class Series:
    """`figures` are of one population and origin, by year. `years` are those of its unit."""

    key: tuple[str, ...]
    origin: str
    figures: pd.DataFrame
    years: range

    @cached_property
    def _known(self) -> dict[int, tuple[str, Part]]:
        """What each year counts, and its doubts. Thousands of rows ask, and pandas is slow."""
        cells = zip(self.figures.index, self.figures.counts, self.figures.caveats, strict=True)
        return {
            year: (counts, Part(str(year), 1, caveats_in(cell))) for year, counts, cell in cells
        }

    def by_year(self, column: str) -> Floats:
        return self.figures[column].reindex(self.years).to_numpy(float, na_value=np.nan)

    def part(self, values: np.ndarray, period: range) -> Floats:
        return values[..., period.start - self.years.start : period.stop - self.years.start]

    def n_in(self, period: range) -> int:
        return sum(year in self._known for year in period)

    def periods(self) -> list[range]:
        """The last five of five years each, oldest first."""
        ends = range(self.years.stop - (_N_PERIODS - 1) * _PERIOD, self.years.stop + 1, _PERIOD)
        return [range(end - _PERIOD, end) for end in ends if end - _PERIOD in self.years]

    def trend_periods(self) -> Iterator[range]:
        """The first and the last 15 years' change of those 25, if two years anchor each end."""
        for start in (self.years.stop - _N_PERIODS * _PERIOD, self.years.stop - _TREND):
            period = range(start, start + _TREND)
            if start in self.years and min(self.n_in(period[:5]), self.n_in(period[-5:])) >= 2:
                yield period

    def _is_thin(self, metric: str, period: range) -> bool:
        """Under half of its years have a figure, or it reaches over a year beyond the series."""
        first, last = min(self._known), max(self._known)
        is_change = metric == "geometric_mean_change"
        parts = (period[:_PERIOD], period[_PERIOD:]) if is_change else (period,)
        is_beyond = period[0] < first - 1 or period[-1] > last + 1
        return is_beyond or any(2 * self.n_in(part) < len(part) for part in parts)

    def row(self, metric: str, basis: str, period: range, figure: Estimate) -> Row:
        used = [self._known[year] for year in period if year in self._known]
        doubts = inherited_caveats([part for _, part in used])
        if metric not in ("geometric_mean", "abundance"):
            doubts = unsigned_caveats(doubts)
        if len({counts for counts, _ in used}) > 1:
            seen = "Some years count spawners and some escapement, or only some have jacks."
            doubts += (Caveat("unknown_kind", Status.WEAK, seen, mend=""),)
        if basis == "smoothed" and self._is_thin(metric, period):
            seen = f"{len(used)} of its {len(period)} years have a figure."
            doubts += (Caveat("few_years", Status.WEAK, seen),)
        return {
            **dict(zip(KEYS, self.key, strict=True)),
            **{"origin": self.origin, "metric": metric, "basis": basis, "n_years": len(used)},
            **{"first_year": period[0], "last_year": period[-1]},
            **vars(figure.with_caveats(doubts)),
        }


def series_of(study: Study) -> dict[tuple[str, ...], dict[str, Series]]:
    """By population, and then by origin."""
    figures = study["figures"]
    years = range(int(figures.year.min()), int(figures.year.max()) + 1)
    found: dict[tuple[str, ...], dict[str, Series]] = {}
    for (*key, origin), rows in figures.groupby([*KEYS, "origin"]):
        names = tuple(map(str, key))
        found.setdefault(names, {})[str(origin)] = Series(
            names, str(origin), rows.set_index("year"), years
        )
    return found
