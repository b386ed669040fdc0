"""The small tables that steer reading and fetching, and so must be read before anything else."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from fishway.readers.delimited import SEPARATORS, split
from fishway.readers.document import Document
from fishway.readers.kind import UnreadableFileError, header_key

DOWNLOADS = "downloads.csv"


def own_rows(path: Path, columns: Sequence[str]) -> list[tuple[int, dict[str, str]]]:
    """Each row with its line. The header must have the first of the columns."""
    lines = list(enumerate(Document(path).lines(), 1))
    for at, (_, line) in enumerate(lines):
        separator = max(SEPARATORS, key=line.count)
        header = [header_key(cell) for cell in split(line, separator)]
        if header_key(columns[0]) in header and len(header) > 1:
            rows = [(number, split(text, separator)) for number, text in lines[at + 1 :]]
            return [
                (number, {name: named.get(header_key(name), "").strip() for name in columns})
                for number, cells in rows
                if "".join(cells).strip() and not cells[0].startswith("#")
                for named in [dict(zip(header, cells, strict=False))]
            ]
    raise UnreadableFileError(f"It needs the header {','.join(columns)}.")
