"""The lines of `layouts.csv` that would describe a refused file."""

from __future__ import annotations

import csv
import io
from collections.abc import Sequence
from difflib import get_close_matches

from fishway.readers.kind import Column, Kind, header_key

LAYOUTS = "layouts.csv"
LAYOUT_COLUMNS = ("file", "kind", "column", "header", "value")
_MOST_SHOWN = 8


def lines_to_write(
    name: str, header: Sequence[str], kind: Kind | None, missing: Sequence[Column]
) -> str:
    """For a refusal. What only the user can know is in capitals."""
    titles = [cell.strip() for cell in header if cell.strip()]
    if kind:
        unread = [t for t in titles if not any(header_key(t) in c.keys for c in kind.columns)]
        rows = [
            (
                name,
                kind.name,
                column.name,
                *(get_close_matches(column.title, unread, 1) or ["HEADER"]),
                "",
            )
            for column in missing
        ]
    else:
        rows = [(name, "KIND", "COLUMN", title[:60], "") for title in titles[:_MOST_SHOWN]]
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([LAYOUT_COLUMNS, *rows])
    return (
        f"To say what it holds, put these lines in {LAYOUTS} at the top of the basin, and fill in "
        "the capitals. `fishway kinds` lists the kinds and their columns. A value in place of a "
        f"header holds for every row.\n{text.getvalue().rstrip()}"
    )
