"""One file, from its bytes to typed Parquet."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import duckdb

from fishway.readers import cells, workbook
from fishway.readers.body import body_rows
from fishway.readers.delimited import DelimitedFile
from fishway.readers.document import Document
from fishway.readers.doubts import stray_years, unread_columns
from fishway.readers.kind import Kind, Row, Table, UnreadableFileError, header_key
from fishway.readers.kinds import all_kinds
from fishway.readers.limits import MAX_LINES_ABOVE_HEADER
from fishway.readers.pasted import later_exports
from fishway.readers.recognise import Match, best_match, require_complete
from fishway.readers.values import find_conventions, typed_query
from fishway.sql_text import literal

_WEB_PAGE = re.compile(r"\s*(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body)\b", re.IGNORECASE)


@dataclass
class Reading:
    """What came of one file, or of one of the sheets or pasted exports that it holds."""

    file: str
    kind: str | None = None
    rows_read: int = 0
    error: str | None = None
    warnings: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    parquet: str | None = None


class _Loaded(NamedTuple):
    """A table whose cells are now in DuckDB. `header_lines` is where its header comes again."""

    kind: Kind
    header: Sequence[str]
    separator: str = ","
    header_lines: Sequence[int] = ()


class FileReader:
    """Reads the file at `path`, known to the user as `name`, into Parquet files at `stem`."""

    def __init__(
        self, connection: duckdb.DuckDBPyConnection, path: Path, name: str, stem: Path
    ) -> None:
        self.connection, self.path, self.name, self.stem = connection, path, name, stem
        self.n_written = 0

    def read(self) -> list[Reading]:
        try:
            if not workbook.is_workbook(self.path):
                return self._attempt(self.name, self._read_text)
            sheets = workbook.read_sheets(self.path)
            if not sheets:
                raise UnreadableFileError("The workbook is empty. Fill it in or remove it.")
        except UnreadableFileError as error:
            return [Reading(self.name, error=str(error))]
        return [
            reading
            for title, rows in sheets.items()
            for reading in self._attempt(
                self.name if len(sheets) == 1 else f"{self.name}#{title}", self._read_sheet, rows
            )
        ]

    def _attempt(self, name: str, read: Callable[..., _Loaded], *source: object) -> list[Reading]:
        reading = Reading(name)
        try:
            return self._write(reading, read(reading, *source))
        except UnreadableFileError as error:
            return [Reading(name, error=str(error))]

    def _read_sheet(self, reading: Reading, rows: list[Row]) -> _Loaded:
        match = require_complete(best_match(rows[:MAX_LINES_ABOVE_HEADER]))
        _note_header(reading, match)
        return self._load(reading, match, (row for row in rows if row[0] > match.line))

    def _read_text(self, reading: Reading) -> _Loaded:
        document = Document(self.path)
        if not any(line.strip() for line in document.head):
            raise UnreadableFileError(
                "It is empty, as a failed export leaves a file. Export it again or remove it."
            )
        if _WEB_PAGE.match("\n".join(document.head)):
            raise UnreadableFileError(
                "It is an HTML web page, not data: most likely the error page of a download that "
                "failed. Download it again."
            )
        loaded = self._read_document(reading, document)
        if document.first_line_not_utf8:
            reading.warnings.append(
                f"Line {document.first_line_not_utf8} is not UTF-8, so its letters are read as "
                "Windows-1252. If names look wrong, save the file as CSV UTF-8."
            )
        return loaded

    def _read_document(self, reading: Reading, document: Document) -> _Loaded:
        file = DelimitedFile.sniff(document)
        if file.match is None or file.match.missing or file.match.kind.shares_header:
            for kind in all_kinds().values():
                if kind.parser and (table := kind.parser(document)):
                    cells.load_rows(self.connection, table, kind.positions(table.header))
                    return _Loaded(kind, table.header)
        match = require_complete(file.match)
        _note_header(reading, match)
        kind, positions = match.kind, match.kind.positions(match.header)
        if not kind.reshape and cells.load_regular_file(self.connection, file, match, positions):
            return _Loaded(kind, match.header, file.separator)
        return self._load(reading, match, file.rows_after(match.line), file.separator)

    def _load(
        self, reading: Reading, match: Match, rows: Iterable[Row], separator: str = ","
    ) -> _Loaded:
        header_lines: list[int] = []
        table = Table(match.header, body_rows(match.header, rows, reading.remarks, header_lines))
        table = match.kind.reshape(table) if match.kind.reshape else table
        cells.load_rows(self.connection, table, match.kind.positions(table.header))
        return _Loaded(match.kind, table.header, separator, header_lines)

    def _write(self, first: Reading, loaded: _Loaded) -> list[Reading]:
        kind = loaded.kind
        titles = {name: loaded.header[at] for name, at in kind.positions(loaded.header).items()}
        present = [column for column in kind.columns if column.name in titles]
        conventions = find_conventions(self.connection, cells.CELLS, present, loaded.separator)
        first.warnings += filter(None, [conventions.warning])
        starts = (
            later_exports(self.connection, titles, loaded.header_lines) if kind.is_records else []
        )
        readings = [first] + [
            Reading(f"{first.file}#{nth}", remarks=[f"It is the export pasted in at line {start}."])
            for nth, start in enumerate(starts, 2)
        ]
        for reading, (start, end) in zip(
            readings, pairwise([0, *starts, sys.maxsize]), strict=True
        ):
            query = typed_query(kind, cells.CELLS, titles, conventions, reading.file)
            if starts:
                query = f"from ({query}) where _line >= {start} and _line < {end}"
            self.n_written += 1
            parquet = self.stem.with_name(f"{self.stem.name}.{self.n_written}.parquet")
            [(reading.rows_read,)] = self.connection.execute(
                f"copy ({query}) to {literal(parquet)} (format parquet, write_bloom_filter false)"
            ).fetchall()
            reading.kind, reading.parquet = kind.name, parquet.name
            reading.warnings += stray_years(self.connection, kind, parquet)
        return readings


def _note_header(reading: Reading, match: Match) -> None:
    if match.line > 1:
        reading.remarks.append(f"The header is on line {match.line}.")
    if not match.kind.reshape:
        reading.warnings += unread_columns(match.kind, match.header)
    keys = [header_key(cell) for cell in match.header]
    for at in match.kind.positions(match.header).values():
        if keys.count(keys[at]) > 1:
            reading.warnings.append(
                f'Two columns are named "{match.header[at]}"; the first is read.'
            )
