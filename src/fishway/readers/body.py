"""The rows of a table, told from the footers and totals that people and portals add."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from fishway.readers.kind import Row, header_key

_NOTES = re.compile(r"notes?\s*:", re.IGNORECASE)
_TOTAL = re.compile(r"(grand )?totals?:?|sum:?", re.IGNORECASE)
_MAX_FOOTER_LINES = 60


def is_footer_like(cells: Sequence[str], width: int) -> bool:
    filled = [cell.strip() for cell in cells if cell.strip()]
    if not filled or _TOTAL.fullmatch(filled[0]) or filled[0].startswith("```"):
        return True
    # A lone word may be a row with its other cells left blank; a lone phrase is a remark.
    return width > 1 and len(filled) == 1 and filled[0] == cells[0].strip() and " " in filled[0]


def body_rows(
    header: Sequence[str],
    rows: Iterable[Row],
    remarks: list[str],
    header_lines: list[int] | None = None,
) -> Iterator[Row]:
    """Rows up to the footer. What is skipped, blank lines aside, is told in `remarks`.

    Each line at which the header comes again is added to `header_lines`.
    """
    keys = [header_key(cell) for cell in header]
    held: list[Row] = []
    in_notes = False
    for row in rows:
        cells = row[1]
        if not any(map(str.strip, cells)):
            continue
        if cells[0] == header[0] and [header_key(cell) for cell in cells] == keys:
            # Exports pasted end to end: each has its own footer.
            _remark_on(held, remarks)
            held, in_notes = [], False
            if header_lines is not None:
                header_lines.append(row[0])
            continue
        in_notes = in_notes or bool(_NOTES.match(cells[0].strip()))
        n_filled = sum(bool(cell.strip()) for cell in cells) if in_notes else 0
        is_note = in_notes and n_filled < max(2, len(header) // 2)
        if (is_note or is_footer_like(cells, len(header))) and len(held) < _MAX_FOOTER_LINES:
            held.append(row)
            continue
        # Data follow, so the lines held back were no footer: they are judged as rows.
        yield from held
        held, in_notes = [], False
        yield row
    _remark_on(held, remarks)


def _remark_on(footer: list[Row], remarks: list[str]) -> None:
    if footer:
        remarks.append(f"Lines {footer[0][0]}-{footer[-1][0]} are skipped as a footer.")
