"""CSV files and workbooks for people, in which text never becomes a formula."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

Rows = Iterable[Sequence[object]]

# The SQL function `unguarded` takes this mark off again.
_NEEDS_GUARD = re.compile(r"'*[=+\-@\t\r]")
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_WIDEST_COLUMN = 70


def guarded(value: object) -> object:
    """Text that a spreadsheet would run gets a leading apostrophe. Numbers stay numbers."""
    return f"'{value}" if isinstance(value, str) and _NEEDS_GUARD.match(value) else value


def write_csv(path: Path, columns: Sequence[str], rows: Rows) -> None:
    # Without the byte-order mark, Excel takes UTF-8 for the local code page.
    with _whole_or_not(path) as draft, draft.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows(map(guarded, row) for part in ([columns], rows) for row in part)


def write_workbook(path: Path, sheets: Mapping[str, tuple[Sequence[str], Rows]]) -> None:
    """`sheets` gives each sheet's columns and rows by its name."""
    from openpyxl import Workbook  # Slow to import.
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    workbook = Workbook(write_only=True)
    for name, (columns, rows) in sheets.items():
        sheet = workbook.create_sheet(name)
        sheet.freeze_panes = "A2"
        table = [columns, *rows]
        for at, values in enumerate(zip(*table, strict=True), 1):
            width = max(len(str(value)) for value in values)
            sheet.column_dimensions[get_column_letter(at)].width = min(width + 2, _WIDEST_COLUMN)
        header = [_cell(sheet, column) for column in columns]
        for cell in header:
            cell.font = Font(bold=True)
        sheet.append(header)
        for row in table[1:]:
            sheet.append([_cell(sheet, value) for value in row])
    with _whole_or_not(path) as draft:
        workbook.save(draft)


def _cell(sheet: Any, value: Any) -> Any:
    from openpyxl.cell import WriteOnlyCell

    if not isinstance(value, str):
        return WriteOnlyCell(sheet, value)
    cell = WriteOnlyCell(sheet, _NOT_IN_XML.sub(" ", value))
    # The text format also keeps a code such as 1E5 or 01 as it is typed or edited.
    cell.data_type, cell.number_format = "s", "@"
    return cell


@contextmanager
def _whole_or_not(path: Path) -> Iterator[Path]:
    draft = path.with_name(f".{path.name}.draft")
    try:
        yield draft
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
