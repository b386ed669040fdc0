"""DART's river conditions, in its daily table and in the long form that it also gives counts in."""

from __future__ import annotations

import csv
from collections.abc import Iterator, Sequence

from fishway.readers.document import Document
from fishway.readers.kind import Row, Table, header_key

_HEADER = ("dam", "date", "flow_kcfs", "spill_kcfs", "temperature_c", "dissolved_gas_pct")
_DAILY = ("Project", "Date", "Outflow (kcfs)", "Spill (kcfs)", "Temperature (C)")
_DAILY_GAS = "Dissolved Gas Percent (%)"
_LONG = ("year", "mm-dd", "location", "parameter", "unit", "value")
_PARAMETERS = ("outflow", "spill", "tempc", "disgasp")
_RIVER_UNITS = ("kcfs", "c", "%", "mmhg", "ft")


def parse_dart_river(document: Document) -> Table | None:
    keys = [header_key(cell) for cell in next(csv.reader(document.head[:1]), [])]
    if {*map(header_key, _DAILY[:3])} <= {*keys}:
        return Table(_HEADER, _cells(document, keys, (*_DAILY, _DAILY_GAS)))
    if not {*map(header_key, _LONG)} <= {*keys}:
        return None
    days: dict[tuple[str, str], tuple[int, dict[str, str]]] = {}
    for line, (year, day, dam, parameter, unit, value) in _cells(document, keys, _LONG):
        # With fish in it, it is a file of counts.
        if header_key(unit) not in _RIVER_UNITS:
            return None
        days.setdefault((dam, f"{year}-{day}"), (line, {}))[1][header_key(parameter)] = value
    rows = [
        (line, [*key, *(values.get(parameter, "") for parameter in _PARAMETERS)])
        for key, (line, values) in days.items()
    ]
    return Table(_HEADER, rows) if rows else None


def _cells(document: Document, keys: Sequence[str], titles: Sequence[str]) -> Iterator[Row]:
    """The footer's lines are far shorter than the header."""
    reader = csv.reader(document.lines())
    next(reader)
    for cells in reader:
        named = dict(zip(keys, cells, strict=False))
        if len(cells) > len(keys) // 2 and any(cells[1:]) and [*map(header_key, cells)] != keys:
            yield reader.line_num, [named.get(header_key(title), "") for title in titles]
