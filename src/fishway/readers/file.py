"""One file, from its bytes to typed Parquet."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from pathlib import Path

import duckdb

from fishway.readers import containers, workbook
from fishway.readers.cells import CELLS
from fishway.readers.doubts import stray_years
from fishway.readers.kind import UnreadableFileError
from fishway.readers.layouts import NO_DATA, Layout
from fishway.readers.pasted import later_exports
from fishway.readers.tables import Loaded, Reading, TableLoader
from fishway.readers.values import find_conventions, typed_query
from fishway.sql_text import literal

__all__ = ["FileReader", "Reading"]


class FileReader:
    """Reads the file at `path`, known to the user as `name`, into Parquet files at `stem`."""

    def __init__(
        self,
        connection: duckdb.DuckDBPyConnection,
        path: Path,
        name: str,
        stem: Path,
        layouts: Sequence[Layout] = (),
    ) -> None:
        self.connection, self.path, self.name, self.stem = connection, path, name, stem
        self.layouts = layouts
        self.n_written = 0

    def read(self) -> list[Reading]:
        if self._passed_over(self.path, self.name) or not containers.archive_type(self.path):
            return self._read(self.path, self.name)
        copy = self._scratch("unpacked")
        try:
            readings = [
                reading
                for member in containers.unpacked(self.path, copy)
                for reading in self._read(copy, f"{self.name}#{member}" if member else self.name)
            ]
        except UnreadableFileError as error:
            return [Reading(self.name, error=str(error))]
        return readings or [Reading(self.name, warnings=["The archive holds nothing to read."])]

    def _scratch(self, suffix: str) -> Path:
        folder = self.stem.parent / "scratch"
        folder.mkdir(exist_ok=True)
        return folder / f"{self.stem.name}.{suffix}"

    def _layout(self, name: str) -> Layout | None:
        """A sheet's own outranks its workbook's, and a narrow pattern a wide one."""
        names = [name.rsplit("#", n_parts)[0] for n_parts in range(name.count("#") + 1)]
        layouts = sorted(self.layouts, key=lambda layout: layout.breadth)
        return next((lay for each in names for lay in layouts if lay.is_for(each)), None)

    def _passed_over(self, path: Path, name: str) -> list[Reading]:
        layout = self._layout(name)
        if layout and layout.kind == NO_DATA:
            return [Reading(name, remarks=["It is passed over, as layouts.csv says."])]
        what = not layout and containers.what_is_no_data(path, name)
        return [Reading(name, remarks=[f"It is {what}, and is passed over."])] if what else []

    def _read(self, path: Path, name: str) -> list[Reading]:
        if passed_over := self._passed_over(path, name):
            return passed_over
        try:
            if containers.archive_type(path):
                raise UnreadableFileError("It is an archive inside an archive. Unpack it.")
            if not workbook.is_workbook(path):
                return self._attempt(name, partial(TableLoader.text, path=path))
            sheets = workbook.read_sheets(path)
            if not sheets:
                raise UnreadableFileError("The workbook is empty. Fill it in or remove it.")
        except UnreadableFileError as error:
            return [Reading(name, error=str(error))]
        readings = []
        for title, rows in sheets.items():
            sheet = name if len(sheets) == 1 else f"{name}#{title}"
            load = partial(TableLoader.sheet, rows=rows, scratch=self._scratch("sheet"))
            readings += self._passed_over(path, sheet) or self._attempt(sheet, load)
        return readings

    def _attempt(self, name: str, load: Callable[[TableLoader], Loaded]) -> list[Reading]:
        reading = Reading(name)
        try:
            loaded = load(TableLoader(self.connection, reading, self._layout(name)))
            return self._write(reading, loaded)
        except UnreadableFileError as error:
            return [Reading(name, error=str(error))]

    def _write(self, first: Reading, loaded: Loaded) -> list[Reading]:
        kind = loaded.kind
        titles = {name: loaded.header[at] for name, at in kind.positions(loaded.header).items()}
        present = [column for column in kind.columns if column.name in titles]
        conventions = find_conventions(self.connection, CELLS, present, loaded.separator)
        first.warnings += filter(None, [conventions.warning])
        # A run names its tag list, which must therefore stay one file.
        is_split = kind.is_records and kind.name != "tag_list"
        starts = later_exports(self.connection, titles, loaded.header_lines) if is_split else []
        readings = [first] + [
            Reading(f"{first.file}#{nth}", remarks=[f"It is the export pasted in at line {start}."])
            for nth, start in enumerate(starts, 2)
        ]
        spans = pairwise([0, *starts, sys.maxsize])
        for reading, (start, end) in zip(readings, spans, strict=True):
            query = typed_query(kind, CELLS, titles, conventions, reading.file)
            if starts:
                query = f"from ({query}) where _line >= {start} and _line < {end}"
            self.n_written += 1
            parquet = self.stem.with_name(f"{self.stem.name}.{self.n_written}.parquet")
            [(reading.rows_read,)] = self.connection.execute(
                f"copy ({query}) to {literal(parquet)} (format parquet, write_bloom_filter false)"
            ).fetchall()
            reading.kind, reading.parquet = kind.name, parquet.name
            reading.warnings += stray_years(self.connection, kind, parquet)
        if not any(reading.rows_read for reading in readings):
            first.warnings.append(
                "It has a header and no rows. If it is an export, it may have failed."
            )
        return readings
