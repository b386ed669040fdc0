"""What the warehouse knows of a record, before the basin's entries complete it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from fishway.estimators.estimate import Floats, Status
from fishway.export.warehouse import Row, Warehouse

_HAS_FIGURE = (Status.OK, Status.MINIMUM, Status.WEAK)
_LEVEL = 0.95


@dataclass
class Draft:
    """A basin's entry outranks one of the `defaults`, and never one of the `values`.

    `series` tells apart the records of a place and year, and has the same name every year. `study`
    does so where one series has several. Both go into the ID, so neither may be reworded.
    """

    table: str
    species: str | None
    place: str
    year: int
    series: str
    study: str = ""
    rank: tuple[float, ...] = ()  # the lowest is preferred
    values: Row = field(default_factory=dict)
    defaults: Row = field(default_factory=dict)
    comments: list[str] = field(default_factory=list)
    details: list[Draft] = field(default_factory=list)
    is_null: bool = False
    is_expected: bool = True  # worth a reminder if its place has no population
    obstacle: tuple[str, str] | None = None  # a field that cannot be filled, and why
    doubts: dict[str, str] = field(default_factory=dict)  # the status of each field that is not ok
    standing: tuple[bool, int] = (True, 0)  # not the official figure; how far from ok

    def supplied_by(self, warehouse: Warehouse) -> dict[str, str]:
        names = (self.series, f"{self.series} {self.study}".strip())
        return warehouse.supplied(self.table, self.species, self.place, self.year, names)

    def add_figure(self, name: str, row: Row | None, scale: float = 1) -> None:
        """An estimate with its limits. A fit that did not converge is not sent."""
        if row is None or not has_figure(row):
            return
        if row["status"] != Status.OK:
            self.doubts[name] = row["status"]
        self.values[name] = row["estimate"] * scale
        if row["interval_level"] is not None:
            self.values[f"{name}Alpha"] = 1 - row["interval_level"]
            for end in ("lower", "upper"):
                if row[end] is not None:
                    self.values[f"{name}{end.title()}Limit"] = row[end] * scale

    def add_indicator(self, name: str, row: Row, scale: float = 1) -> None:
        """The figure that the record exists for, whose standing goes into its comments."""
        self.add_figure(name, row, scale)
        self.doubts.pop(name, None)
        self.is_null = not has_figure(row)
        self.standing = (self.standing[0], 0 if self.is_null else _HAS_FIGURE.index(row["status"]))
        standing = "" if row["status"] == Status.OK else f" Status: {row['status']}."
        self.comments.append(f"fishway method: {row['method']}.{standing}")
        self.comments += filter(None, [row["status_note"]])


def has_figure(row: Row) -> bool:
    return row["status"] in _HAS_FIGURE


# The export no longer calls these two. They stay for programs that import them.
def with_limits(row: Row, estimate: float, draws: Floats | None) -> Row:
    """Another figure of the same standing, with limits if its draws are all defined."""
    limits = dict.fromkeys(("lower", "upper", "interval_level"))
    if draws is not None and np.isfinite(draws).all():
        lower, upper = np.quantile(draws, [(1 - _LEVEL) / 2, (1 + _LEVEL) / 2])
        limits = {"lower": lower, "upper": upper, "interval_level": _LEVEL}
    return row | {"estimate": estimate} | limits


def ratio_of(part: Floats | None, whole: Floats | None) -> Floats | None:
    return None if part is None or whole is None or not whole.all() else part / whole


def grouped(rows: Iterable[Row], *keys: str) -> list[list[Row]]:
    groups: dict[tuple[object, ...], list[Row]] = {}
    for row in rows:
        groups.setdefault(tuple(row[key] for key in keys), []).append(row)
    return list(groups.values())
