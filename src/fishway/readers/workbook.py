"""Excel workbooks, each sheet as rows of text."""

from __future__ import annotations

import datetime
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from xml.parsers.expat import ExpatError

from fishway.readers.kind import Row, UnreadableFileError
from fishway.readers.limits import MAX_WORKBOOK_BYTES, MAX_WORKBOOK_CELLS
from fishway.readers.mishaps import mishap_behind
from fishway.readers.xml import BoundedXml


def is_workbook(path: Path) -> bool:
    with path.open("rb") as file:
        start = file.read(4)
    if start == b"\xd0\xcf\x11\xe0":
        raise UnreadableFileError(
            "It is an old or password-protected Office file. Save it as .xlsx or CSV."
        )
    return start == b"PK\x03\x04"


def read_sheets(path: Path) -> dict[str, list[Row]]:
    """The filled rows of every sheet that has any, but for sheets whose names start with _."""
    try:
        with zipfile.ZipFile(path) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_WORKBOOK_BYTES:
                raise UnreadableFileError(
                    f"It unpacks to more than {MAX_WORKBOOK_BYTES // 10**6} MB. Save it as CSV."
                )
            for member in archive.infolist():
                # A part may be a picture, and openpyxl reports the XML that it cannot read.
                with archive.open(member) as part, suppress(ExpatError):
                    BoundedXml().read(iter(partial(part.read, 1 << 20), b""))
        return dict(_sheets(path))
    except UnreadableFileError:
        raise
    # openpyxl passes on whatever its XML and zip readers raise.
    except Exception as error:
        if mishap := mishap_behind(error):
            raise mishap from None
        raise UnreadableFileError(
            "It is a damaged workbook or archive, or another program's document. Copy it again, or "
            "save it from Excel as .xlsx."
        ) from error


def _sheets(path: Path) -> Iterator[tuple[str, list[Row]]]:
    import openpyxl  # Slow to import, and most basins hold no workbook.

    n_cells = 0
    with path.open("rb") as file, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for sheet in openpyxl.load_workbook(file, read_only=True, data_only=True).worksheets:
            if sheet.title.startswith("_"):
                continue
            # Some writers state the wrong extent, which would cut rows off unseen.
            sheet.reset_dimensions()
            rows: list[Row] = []
            for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
                n_cells += len(values) + 1
                if n_cells > MAX_WORKBOOK_CELLS:
                    raise UnreadableFileError(
                        f"It has more than {MAX_WORKBOOK_CELLS:,} cells. Save it as CSV."
                    )
                if any(value is not None for value in values):
                    rows.append((line, [_as_text(value) for value in values]))
            if rows:
                yield sheet.title, rows


def _as_text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ")
    if isinstance(value, float):
        # A spreadsheet's 1.234 is never a thousand and more, and this spelling cannot be taken so.
        text = str(int(value)) if value.is_integer() else repr(value)
        return text + "0" if len(text.partition(".")[2]) == 3 and "e" not in text else text
    return str(value)
