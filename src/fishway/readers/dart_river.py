"""DART's river conditions, in its daily table and in the long form that it also gives counts in."""

from __future__ import annotations

from fishway.readers.delimited import named_rows
from fishway.readers.document import Document
from fishway.readers.kind import Table, header_key

_HEADER = ("dam", "date", "flow_kcfs", "spill_kcfs", "temperature_c", "dissolved_gas_pct")
_DAILY = (
    *("Project", "Date", "Outflow (kcfs)", "Spill (kcfs)", "Temperature (C)"),
    "Dissolved Gas Percent (%)",
)
_LONG = ("year", "mm-dd", "location", "parameter", "unit", "value")
_PARAMETERS = ("outflow", "spill", "tempc", "disgasp")
_RIVER_UNITS = ("kcfs", "c", "%", "mmhg", "ft")


def parse_dart_river(document: Document) -> Table | None:
    if daily := named_rows(document, _DAILY[:3]):
        keys = [header_key(title) for title in _DAILY]
        return Table(_HEADER, ((at, [row.get(key, "") for key in keys]) for at, row in daily))
    days: dict[tuple[str, str], tuple[int, dict[str, str]]] = {}
    for line, row in named_rows(document, _LONG) or ():
        year, day, dam, parameter, unit, value = (row.get(header_key(name), "") for name in _LONG)
        # With fish in it, it is a file of counts.
        if header_key(unit) not in _RIVER_UNITS:
            return None
        days.setdefault((dam, f"{year}-{day}"), (line, {}))[1][header_key(parameter)] = value
    rows = [
        (line, [*key, *(values.get(parameter, "") for parameter in _PARAMETERS)])
        for key, (line, values) in days.items()
    ]
    return Table(_HEADER, rows) if rows else None
