"""A table of the report with its chart, and how its rows are packed into the file."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any

import duckdb

from fishway.warehouse import has_mart

Row = dict[str, Any]
MAX_LISTED = 500
_IN_THE_UNIT = ("estimate", "lower", "upper")
_LONGEST_REPEATED = 12


@dataclass(frozen=True)
class View:
    """`query` gives the rows, each with the `page` that it is on if its kind has several.

    Where it has a column `panel`, the reader picks one panel at a time. Where it has `_chart`,
    each value is the title of a chart of its own, and a row with none is in the table alone.
    Other columns that start with _ serve the chart; `arrange` adds those to a panel's rows.
    `needs` is a mart that an earlier release's warehouse lacks.
    """

    name: str
    title: str
    caption: str
    query: str
    chart: Any = None
    unit: str | None = None
    arrange: Callable[[list[Row]], list[Row]] | None = None
    needs: str | None = None
    is_cards: bool = False

    @cached_property
    def spec(self) -> Row | None:
        return self.chart and self.chart.to_dict(validate=False)

    def packed(self, warehouse: duckdb.DuckDBPyConnection) -> Row | None:
        """What the page's script draws, or None if there is nothing to show.

        A long text is stored once, and a cell that has it is a list of its number.
        """
        if self.needs and not has_mart(warehouse, self.needs):
            return None
        panels: dict[tuple[str, str], list[Row]] = {}
        for row in warehouse.sql(self.query).to_arrow_table().to_pylist():
            panels.setdefault((row.pop("page", ""), row.pop("panel", "")), []).append(row)
        if not panels:
            return None
        if self.arrange:
            panels = {panel: self.arrange(rows) for panel, rows in panels.items()}
        columns = list(next(iter(panels.values()))[0])
        texts: dict[str, int] = {}
        pages: dict[str, list[Any]] = {}
        for (page, panel), rows in panels.items():
            rounded = map(self._in_whole_fish, rows)
            cells = [[_short(row[column], column, texts) for column in columns] for row in rounded]
            pages.setdefault(page, []).append([panel, cells])
        return {
            "title": self.title,
            "caption": self.caption,
            "columns": columns,
            "headings": [self._heading(column) for column in columns],
            "pages": pages,
            "texts": list(texts),
            "chart": self.spec,
            "isCards": self.is_cards,
        }

    def _in_whole_fish(self, row: Row) -> Row:
        if row.get("unit", self.unit) != "fish":
            return row
        return row | {end: round(row[end]) for end in _IN_THE_UNIT if (row.get(end) or 0) >= 10}

    def _heading(self, column: str) -> str | None:
        if column.startswith("_"):
            return None
        unit = f" ({self.unit})" if self.unit and column in _IN_THE_UNIT else ""
        return column[0].upper() + column[1:].replace("_", " ") + unit


def _short(value: object, column: str, texts: dict[str, int]) -> object:
    if isinstance(value, Decimal | float):
        if column.endswith("itude"):
            return round(float(value), 5)
        return round(value) if abs(float(value)) >= 1000 else float(f"{value:.4g}")
    if isinstance(value, str) and len(value) > _LONGEST_REPEATED:
        return [texts.setdefault(value, len(texts))]
    return str(value) if isinstance(value, date) else value
