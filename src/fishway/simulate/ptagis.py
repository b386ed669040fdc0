"""Simulated events, written as PTAGIS exports them."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fishway.sql_text import identifier, literal

_TIME = "strftime({}::timestamp, '%-m/%-d/%Y %-I:%M:%S %p')"
# Each header, the event column behind it, and how it is written.
_HISTORY = {
    "Tag Code": ("tag_code", "{}"),
    "Mark Species Name": ("species", "{}"),
    "Mark Rear Type Name": (
        "origin",
        "case {}::varchar when 'wild' then 'Wild Fish or Natural Production' "
        "when 'hatchery' then 'Hatchery Reared' else 'Unknown' end",
    ),
    "Event Type Name": ("event_type", "{}"),
    "Event Site Code Value": ("site", "{}"),
    "Event Date Time Value": ("at", _TIME),
    "Antenna ID": ("antenna_id", "coalesce({}::varchar, 'NA')"),
    "Antenna Group Configuration Value": ("antenna_id", "if({} is null, 0, 100)"),
    "Antenna Group Name": ("antenna_group", "{}"),
    "Event Release Site Code Code": ("release_site", "{}"),
    "Event Release Date Time Value": ("released_at", _TIME),
    "Event Length mm": ("length_mm", "{}"),
}


def tag_codes(block: int, n_tags: int) -> NDArray[np.str_]:
    """Codes that no other `block` (0-65535) shares."""
    return np.array([f"3DD.{block:04X}{number:06X}" for number in range(n_tags)], dtype=str)


def write_history(path: Path, events: pd.DataFrame) -> None:
    """A Complete Tag History.

    `events` has `tag_code, event_type, site, at` and `antenna_id` (null for a handling), and may
    have `species, origin, antenna_group, release_site, released_at, length_mm`. Antennas are in
    configuration 100.
    """
    columns = ", ".join(
        f"{written.format(identifier(column))} as {identifier(header)}"
        for header, (column, written) in _HISTORY.items()
        if column in events
    )
    with duckdb.connect() as connection:
        connection.register("events", events)
        connection.execute(
            f"copy (select {columns} from events) to {literal(path)} (force_quote *)"
        )


def write_tag_list(path: Path, codes: Iterable[str]) -> None:
    path.write_text("".join(f"{code}\n" for code in codes), encoding="ascii")
