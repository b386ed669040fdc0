"""A table of the report with its chart, and how its rows are packed into the page."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

import duckdb

from fishway.warehouse import has_mart

Row = dict[str, Any]
MAX_LISTED = 500
_IN_THE_UNIT = ("estimate", "lower", "upper")


@dataclass(frozen=True)
class View:
    """`query` gives the rows. Where it has a column `panel`, the reader picks one panel at a time.

    Columns that start with _ serve the chart alone. `arrange` adds those to a panel's rows.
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

    def packed(self, warehouse: duckdb.DuckDBPyConnection) -> Row | None:
        """What the page's script draws, or None if there is nothing to show."""
        if self.needs and not has_mart(warehouse, self.needs):
            return None
        panels: dict[str, list[Row]] = {}
        for row in warehouse.sql(self.query).to_arrow_table().to_pylist():
            panels.setdefault(row.pop("panel", ""), []).append(row)
        if not panels:
            return None
        if self.arrange:
            panels = {panel: self.arrange(rows) for panel, rows in panels.items()}
        columns = list(next(iter(panels.values()))[0])
        return {
            "columns": columns,
            "headings": [self._heading(column) for column in columns],
            "panels": [
                [panel, [[_short(row[column]) for column in columns] for row in rows]]
                for panel, rows in panels.items()
            ],
            "chart": self.chart and self.chart.to_dict(validate=False),
        }

    def _heading(self, column: str) -> str | None:
        if column.startswith("_"):
            return None
        unit = f" ({self.unit})" if self.unit and column in _IN_THE_UNIT else ""
        return column[0].upper() + column[1:].replace("_", " ") + unit


def _short(value: object) -> object:
    if isinstance(value, Decimal | float):
        return round(value) if abs(float(value)) >= 1000 else float(f"{value:.4g}")
    return str(value) if isinstance(value, date) else value
