"""Every file of a basin folder into the schema `raw`, reading only the files that have changed."""

from __future__ import annotations

import glob
import os
import unicodedata
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import asdict
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, NamedTuple

import duckdb
import pyarrow as pa

from fishway.digests import digest_of_file
from fishway.machine import memory_limit
from fishway.progress import tracked
from fishway.readers.cache import ReadingCache
from fishway.readers.containers import is_skipped
from fishway.readers.file import Reading
from fishway.readers.kind import Kind, UnreadableFileError
from fishway.readers.kinds import all_kinds
from fishway.readers.layout_advice import LAYOUTS
from fishway.readers.layouts import read_layouts
from fishway.readers.own_tables import DOWNLOADS
from fishway.readers.values import SQL_TYPES, create_value_macros
from fishway.sql_text import identifier, literal

OUTPUT_MARKER = ".fishway-output"
_OUTPUTS = (
    *("cache", "data_docs", "example", "export", "work", "report.html"),
    *("fishway.duckdb", "fishway.duckdb.wal", "history.duckdb", "history.duckdb.wal"),
)
_NOT_READ = (
    "It is in an output folder, which is never read. If it holds review decisions or other input, "
    "move it elsewhere in the basin."
)
_OWN_TABLES = {LAYOUTS: "It says how other files are read.", DOWNLOADS: "It lists what to fetch."}
_FILES = pa.schema(
    {
        "file": pa.string(),
        "kind": pa.string(),
        "is_records": pa.bool_(),
        "sha256": pa.string(),
        "rows_read": pa.int64(),
        "error": pa.string(),
        "warnings": pa.list_(pa.string()),
        "remarks": pa.list_(pa.string()),
        "modified_at": pa.timestamp("us"),
    }
)


class FileRead(NamedTuple):
    reading: Reading
    sha256: str | None = None
    modified_at: datetime | None = None


def basin_files(folder: Path) -> Iterator[Path]:
    """The files to read, in name order, through linked folders too."""
    return (path for path, is_in_output in _walk(folder) if not is_in_output)


def _walk(folder: Path) -> Iterator[tuple[Path, bool]]:
    """Each file, and whether it lies in an output folder that someone keeps inside the basin."""
    visited: set[str] = set()
    outputs: list[str] = []
    for parent, folders, files in os.walk(folder, followlinks=True, onerror=_raise):
        real = os.path.realpath(parent)
        if real in visited:
            folders.clear()
            continue
        if OUTPUT_MARKER in files and visited:
            outputs.append(parent)
            folders[:] = [name for name in folders if name not in _OUTPUTS]
            files = [name for name in files if name not in _OUTPUTS]
        visited.add(real)
        folders[:] = sorted(name for name in folders if not name.startswith(("_", ".")))
        is_in_output = any(Path(parent).is_relative_to(output) for output in outputs)
        yield from ((Path(parent, n), is_in_output) for n in sorted(files) if not is_skipped(n))


class _FolderError(OSError):
    pass


def _raise(error: OSError) -> None:
    raise _FolderError(error.errno, error.strerror, error.filename)


def load_basin(session: duckdb.DuckDBPyConnection, basin: Path, cache: Path) -> pa.Table:
    """Make the view `raw.<kind>` for every kind, and return what came of each file."""
    return create_raw_tables(session, read_basin(basin, cache), cache)


def read_basin(basin: Path, cache: Path) -> list[FileRead]:
    try:
        layouts = read_layouts(basin / LAYOUTS) if _is_own(basin / LAYOUTS, basin) else []
        files = _read_all(basin, ReadingCache(cache, layouts))
        names = [
            part for file in files for part in (file.reading.file, file.reading.file.split("#")[0])
        ]
        if idle := [each.files for each in layouts if not any(map(each.is_for, names))]:
            [own] = [file.reading for file in files if file.reading.file == LAYOUTS]
            own.warnings.append(f"No file is named {', '.join(idle)}.")
        return files
    except UnreadableFileError as error:
        return [FileRead(Reading(LAYOUTS, error=str(error)))]
    except _FolderError as error:
        why = f"The folder cannot be read: {error.strerror}. Check the path."
        return [FileRead(Reading(_as_text(error.filename), error=why))]


def create_raw_tables(
    session: duckdb.DuckDBPyConnection, files: list[FileRead], cache: Path
) -> pa.Table:
    """The view `raw.<kind>` for every kind, and the table `raw.files`, which is returned."""
    session.execute("create schema if not exists raw")
    for kind in all_kinds().values():
        parts = [cache / str(f.reading.parquet) for f in files if f.reading.kind == kind.name]
        session.execute(f"create or replace view raw.{kind.name} as {_rows_of(kind, parts)}")
    is_records = {name: kind.is_records for name, kind in all_kinds().items()}
    rows = [
        asdict(f.reading) | f._asdict() | {"is_records": is_records.get(str(f.reading.kind))}
        for f in files
    ]
    table = pa.Table.from_pylist(rows, schema=_FILES)
    session.register("files_read", table)
    session.execute("create or replace table raw.files as from files_read")
    session.unregister("files_read")
    return table


def _read_all(basin: Path, cache: ReadingCache) -> list[FileRead]:
    found = [(basin, False)] if basin.is_file() else list(_walk(basin))
    config: dict[str, Any] = {"temp_directory": str(cache.scratch), "memory_limit": memory_limit()}

    def read(path: Path, is_in_output: bool) -> list[FileRead]:
        name = _as_text(path.name if path == basin else path.relative_to(basin).as_posix())
        if is_in_output:
            return [FileRead(Reading(name, warnings=[_NOT_READ]))]
        if _is_own(path, basin):
            return [FileRead(Reading(name, remarks=[_OWN_TABLES[name]]), digest_of_file(path))]
        with closing(database.cursor()) as connection:
            readings, sha256 = cache.read(connection, path, name)
        modified_at = datetime.fromtimestamp(path.stat().st_mtime, UTC) if sha256 else None
        return [FileRead(reading, sha256, modified_at) for reading in readings]

    # Two at a time: DuckDB uses every core, but hashing and counting lines use one.
    with closing(duckdb.connect(config=config)) as database, ThreadPoolExecutor(2) as threads:
        create_value_macros(database)
        named = tracked("Reading", found, lambda each: each[0].name)
        results = zip(named, threads.map(lambda each: read(*each), found), strict=True)
        files = [file for _, sheets in results for file in sheets]
    cache.forget_unused()
    return files


def _is_own(path: Path, basin: Path) -> bool:
    """An earlier basin may have data under one of these names."""
    if path.parent != basin or path.name not in _OWN_TABLES or not path.is_file():
        return False
    with path.open("rb") as file:
        start = file.read(4096).replace(b"\0", b"").lower()
    return (b"kind" in start and b"file" in start) if path.name == LAYOUTS else b"source" in start


def _as_text(name: str) -> str:
    # By way of bytes, so that the name is the same under any locale.
    return unicodedata.normalize("NFC", os.fsencode(name).decode(errors="replace"))


def _rows_of(kind: Kind, parts: list[Path]) -> str:
    if parts:
        paths = ", ".join(literal(glob.escape(str(part))) for part in parts)
        return f"select * from read_parquet([{paths}], hive_partitioning = false)"
    types = {column.name: SQL_TYPES[column.type] for column in kind.columns}
    types |= {"_file": "varchar", "_line": "bigint", "_fault": "varchar"}
    nulls = ", ".join(f"null::{type_} as {identifier(name)}" for name, type_ in types.items())
    return f"select {nulls} where false"
