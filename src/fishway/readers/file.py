"""One file, from its bytes to typed Parquet."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path

import duckdb

from fishway.readers import cells, workbook
from fishway.readers.body import body_rows
from fishway.readers.delimited import DelimitedFile
from fishway.readers.document import Document
from fishway.readers.kind import Kind, Row, Table, UnreadableFileError, header_key
from fishway.readers.kinds import all_kinds
from fishway.readers.limits import MAX_LINES_ABOVE_HEADER
from fishway.readers.recognise import Match, best_match, require_complete
from fishway.readers.values import find_conventions, typed_query
from fishway.sql_text import literal

_WEB_PAGE = re.compile(r"\s*(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body)\b", re.IGNORECASE)


@dataclass
class Reading:
    """What came of one file, or of one sheet of a workbook that has several."""

    file: str
    kind: str | None = None
    rows_read: int = 0
    error: str | None = None
    warnings: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    parquet: str | None = None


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
                return [self._attempt(self.name, self._read_text)]
            sheets = workbook.read_sheets(self.path)
            if not sheets:
                raise UnreadableFileError("The workbook is empty. Fill it in or remove it.")
        except UnreadableFileError as error:
            return [Reading(self.name, error=str(error))]
        return [
            self._attempt(
                self.name if len(sheets) == 1 else f"{self.name}#{title}", self._read_sheet, rows
            )
            for title, rows in sheets.items()
        ]

    def _attempt(self, name: str, read: Callable[..., None], *source: object) -> Reading:
        reading = Reading(name)
        try:
            read(reading, *source)
        except UnreadableFileError as error:
            return Reading(name, error=str(error))
        return reading

    def _read_sheet(self, reading: Reading, rows: list[Row]) -> None:
        match = require_complete(best_match(rows[:MAX_LINES_ABOVE_HEADER]))
        below = (row for row in rows if row[0] > match.line)
        _note_header(reading, match)
        self._store(reading, match.kind, _table(reading, match, below))

    def _read_text(self, reading: Reading) -> None:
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
        self._read_document(reading, document)
        if document.first_line_not_utf8:
            reading.warnings.append(
                f"Line {document.first_line_not_utf8} is not UTF-8, so its letters are read as "
                "Windows-1252. If names look wrong, save the file as CSV UTF-8."
            )

    def _read_document(self, reading: Reading, document: Document) -> None:
        file = DelimitedFile.sniff(document)
        if file.match is None or file.match.missing:
            for kind in all_kinds().values():
                if kind.parser and (table := kind.parser(document)):
                    self._store(reading, kind, table)
                    return
        match = require_complete(file.match)
        _note_header(reading, match)
        kind, positions = match.kind, match.kind.positions(match.header)
        if not kind.reshape and cells.load_regular_file(self.connection, file, match, positions):
            self._write(reading, kind, Table(match.header, ()), file.separator)
        else:
            table = _table(reading, match, file.rows_after(match.line))
            self._store(reading, kind, table, file.separator)

    def _store(self, reading: Reading, kind: Kind, table: Table, separator: str = ",") -> None:
        cells.load_rows(self.connection, table, kind.positions(table.header))
        self._write(reading, kind, table, separator)

    def _write(self, reading: Reading, kind: Kind, table: Table, separator: str) -> None:
        titles = {name: table.header[at] for name, at in kind.positions(table.header).items()}
        present = [column for column in kind.columns if column.name in titles]
        conventions = find_conventions(self.connection, cells.CELLS, present, separator)
        query = typed_query(kind, cells.CELLS, titles, conventions, reading.file)
        self.n_written += 1
        parquet = self.stem.with_name(f"{self.stem.name}.{self.n_written}.parquet")
        [(reading.rows_read,)] = self.connection.execute(
            f"copy ({query}) to {literal(parquet)} (format parquet, write_bloom_filter false)"
        ).fetchall()
        reading.kind, reading.parquet = kind.name, parquet.name
        reading.warnings += filter(None, [conventions.warning])


def _table(reading: Reading, match: Match, rows: Iterable[Row]) -> Table:
    table = Table(match.header, body_rows(match.header, rows, reading.remarks))
    return match.kind.reshape(table) if match.kind.reshape else table


def _note_header(reading: Reading, match: Match) -> None:
    if match.line > 1:
        reading.remarks.append(f"The header is on line {match.line}.")
    keys = [header_key(cell) for cell in match.header]
    for at in match.kind.positions(match.header).values():
        if keys.count(keys[at]) > 1:
            reading.warnings.append(
                f'Two columns are named "{match.header[at]}"; the first is read.'
            )
