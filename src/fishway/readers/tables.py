"""A text file or a sheet, recognised and loaded as the cells of one kind."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import duckdb

from fishway.readers import cells
from fishway.readers.body import body_rows
from fishway.readers.delimited import SEPARATORS, DelimitedFile, split
from fishway.readers.document import Document
from fishway.readers.doubts import unread_columns
from fishway.readers.kind import Kind, Row, Table, UnreadableFileError, header_key
from fishway.readers.kinds import all_kinds
from fishway.readers.layouts import Layout
from fishway.readers.limits import MAX_LINES_ABOVE_HEADER
from fishway.readers.recognise import Match, fallback_match, require_complete

_WEB_PAGE = re.compile(r"\s*(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body)\b", re.IGNORECASE)


@dataclass
class Reading:
    """What came of one file, or of one of the sheets, files or pasted exports that it holds."""

    file: str
    kind: str | None = None
    rows_read: int = 0
    error: str | None = None
    warnings: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    parquet: str | None = None


class Loaded(NamedTuple):
    """A table whose cells are now in DuckDB. `header_lines` is where its header comes again."""

    kind: Kind
    header: Sequence[str]
    separator: str = ","
    header_lines: Sequence[int] = ()


@dataclass(frozen=True)
class TableLoader:
    """What it notices goes into `reading`."""

    connection: duckdb.DuckDBPyConnection
    reading: Reading
    layout: Layout | None

    def sheet(self, rows: Sequence[Row], scratch: Path) -> Loaded:
        """By way of a text file with the same line numbers, so that a sheet can be any kind."""
        by_line = {line: [" ".join(cell.splitlines()) for cell in row] for line, row in rows}
        try:
            with scratch.open("w", encoding="utf-8", errors="replace", newline="") as file:
                csv.writer(file).writerows(by_line.get(at, []) for at in range(1, max(by_line) + 1))
            return self._document(Document(scratch), is_sheet=True)
        finally:
            scratch.unlink(missing_ok=True)

    def text(self, path: Path) -> Loaded:
        document = Document(path)
        if not any(line.strip() for line in document.head):
            raise UnreadableFileError(
                "It is empty, as a failed export leaves a file. Export it again or remove it."
            )
        if _WEB_PAGE.match("\n".join(document.head)):
            raise UnreadableFileError(
                "It is an HTML web page, not data: most likely the error page of a download that "
                "failed. Download it again."
            )
        loaded = self._document(document)
        if document.first_line_not_utf8:
            self.reading.warnings.append(
                f"Line {document.first_line_not_utf8} is not UTF-8, so its letters are read as "
                "Windows-1252. If names look wrong, save the file as CSV UTF-8."
            )
        return loaded

    def _document(self, document: Document, is_sheet: bool = False) -> Loaded:
        if self.layout:
            return self._laid_out(document, self.layout)
        file = DelimitedFile.sniff(document, "," if is_sheet else SEPARATORS)
        match = file.match
        if match is None or match.missing or match.kind.shares_header:
            for kind in all_kinds().values():
                if kind.parser and (table := kind.parser(document)):
                    return self._loaded(kind, table)
        if match is None or match.missing:
            file = DelimitedFile(
                document, "," if is_sheet else _commonest_separator(document), None
            )
            top = _top(document, file.separator)
            match = require_complete(fallback_match(top, match) or match, self.reading.file, top)
        self._note_header(match)
        kind, positions = match.kind, match.kind.positions(match.header)
        if not kind.reshape and cells.load_regular_file(self.connection, file, match, positions):
            return Loaded(kind, match.header, file.separator)
        lines: list[int] = []
        rows = body_rows(match.header, file.rows_after(match.line), self.reading.remarks, lines)
        return self._reshaped(kind, Table(match.header, rows), file.separator, lines)

    def _laid_out(self, document: Document, layout: Layout) -> Loaded:
        kind = all_kinds()[layout.kind]
        if kind.parser and not layout.headers | layout.values and (table := kind.parser(document)):
            return self._loaded(kind, table)
        for separator in dict.fromkeys([_commonest_separator(document), *SEPARATORS]):
            if found := layout.header_among(_top(document, separator)):
                line, header = found
                lines: list[int] = []
                below = DelimitedFile(document, separator, None).rows_after(line)
                table = layout.applied(
                    header, body_rows(header, below, self.reading.remarks, lines)
                )
                self.reading.remarks.append("It is read as layouts.csv says.")
                if not kind.reshape:
                    self.reading.warnings += unread_columns(kind, table.header)
                return self._reshaped(kind, table, separator, lines)
        raise layout.missing_header()

    def _reshaped(self, kind: Kind, table: Table, separator: str, lines: list[int]) -> Loaded:
        loaded = self._loaded(kind, kind.reshape(table) if kind.reshape else table)
        return loaded._replace(separator=separator, header_lines=lines)

    def _loaded(self, kind: Kind, table: Table) -> Loaded:
        cells.load_rows(self.connection, table, kind.positions(table.header))
        return Loaded(kind, table.header)

    def _note_header(self, match: Match) -> None:
        warnings = self.reading.warnings
        if match.line > 1:
            self.reading.remarks.append(f"The header is on line {match.line}.")
        warnings += filter(None, (column.if_absent for column in match.waived))
        if not match.kind.reshape:
            warnings += unread_columns(match.kind, match.header)
        keys = [header_key(cell) for cell in match.header]
        for at in match.kind.positions(match.header).values():
            if keys.count(keys[at]) > 1:
                warnings.append(f'Two columns are named "{match.header[at]}"; the first is read.')


def _top(document: Document, separator: str) -> list[Row]:
    lines: Iterable[str] = document.head[:MAX_LINES_ABOVE_HEADER]
    return [(number, split(line, separator)) for number, line in enumerate(lines, 1)]


def _commonest_separator(document: Document) -> str:
    return max(SEPARATORS, key=lambda mark: sum(line.count(mark) for line in document.head))
