"""Telling of a suspect night, and `fishway accept`."""

from __future__ import annotations

import re
from pathlib import Path

import duckdb

from fishway.warehouse import has_mart

NIGHT = re.compile(r"night-[0-9a-f]{8}")
_SHOWN = 8
_HEADER = "setting,value,applies_to\n"


def suspicions_in(warehouse: duckdb.DuckDBPyConnection) -> list[str]:
    """Lines that say what is suspect and what to do. None on an ordinary night."""
    if not has_mart(warehouse, "suspicions"):
        return []
    rows = warehouse.sql(
        "select night, message from marts.suspicions where not is_accepted order by file, study_id"
    ).fetchall()
    if not rows:
        return []
    return [
        "This night is suspect. The figures concerned carry a caveat.",
        *(message for _, message in rows[:_SHOWN]),
        *([f"And {len(rows) - _SHOWN} more, in marts.suspicions."] if rows[_SHOWN:] else []),
        f"Mend the files or, if the change is right, run `fishway accept BASIN {rows[0][0]}`.",
    ]


def accept(basin: Path, night: str) -> str:
    """The acceptance is a setting in the basin, so that it is kept with the files that it is of."""
    path = basin / "accepted_nights.csv"
    text = path.read_text(encoding="utf-8-sig") if path.exists() else _HEADER
    if not text.startswith(_HEADER.rstrip()):
        raise OSError(f"{path} does not start with the header {_HEADER.rstrip()}. Rename it.")
    if night not in text:
        path.write_text(f"{text.rstrip()}\naccept_night,yes,{night}\n", encoding="utf-8")
    return f"{night} is accepted in {path}. The next build publishes it without its caveats."
