"""DART's files of tagged fish (TribPit, PitPro), as a tag history."""

from __future__ import annotations

from collections.abc import Iterator

from fishway.readers.delimited import named_rows
from fishway.readers.document import Document
from fishway.readers.kind import Row, Table

_NEEDED = {"tagid", "relvtime", "relsite", "obsdatelast", "obssite"}
_HEADER = (
    *("tag_code", "event_type", "event_site", "event_at", "antenna_group", "event_release_site"),
    *("event_released_at", "length_mm", "species", "fish_run", "rear_type"),
)
_RUNS = {"1": "Spring", "2": "Summer", "3": "Fall", "4": "Winter"}


def parse_dart_observations(document: Document) -> Table | None:
    """Each of its rows repeats the fish's release, and has one site's last detection or none."""
    rows = named_rows(document, _NEEDED)
    return None if rows is None else Table(_HEADER, _events(rows))


def _events(rows: Iterator[tuple[int, dict[str, str]]]) -> Iterator[Row]:
    released: set[str] = set()
    for line, row in rows:
        tag, code = row.get("tagid", ""), row.get("sprrt", "")
        fish = [code[:1], _RUNS.get(code[1:2], ""), code[2:]]
        if tag not in released:
            released.add(tag)
            at = [row.get("relsite", ""), row.get("relvtime", "")]
            yield line, [tag, "Mark", *at, "", *at, row.get("lgth", ""), *fish]
        if row.get("obssite") or row.get("obsdatelast"):
            seen = [row.get(name, "") for name in ("obssite", "obsdatelast", "obsmonitor")]
            yield line, [tag, "Observation", *seen, "", "", "", *fish]
