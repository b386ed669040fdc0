"""Every file of a basin folder into the schema `raw`, reading only the files that have changed."""

from __future__ import annotations

import glob
import os
import unicodedata
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import asdict
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa

from fishway.machine import memory_limit
from fishway.progress import tracked
from fishway.readers.cache import ReadingCache
from fishway.readers.file import Reading
from fishway.readers.kind import Kind
from fishway.readers.kinds import all_kinds
from fishway.readers.values import SQL_TYPES, create_value_macros
from fishway.sql_text import identifier, literal

OUTPUT_MARKER = ".fishway-output"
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
    }
)


def basin_files(folder: Path) -> Iterator[Path]:
    """The files to read, in name order, through linked folders too."""
    visited: set[str] = set()
    for parent, folders, files in os.walk(folder, followlinks=True, onerror=_raise):
        real = os.path.realpath(parent)
        # fishway's own output is no input, if someone keeps it inside the basin.
        if real in visited or (OUTPUT_MARKER in files and visited):
            folders.clear()
            continue
        visited.add(real)
        folders[:] = sorted(name for name in folders if not name.startswith(("_", ".")))
        yield from (Path(parent, name) for name in sorted(files) if not _is_skipped(name))


class _FolderError(OSError):
    pass


def _raise(error: OSError) -> None:
    raise _FolderError(error.errno, error.strerror, error.filename)


def _is_skipped(name: str) -> bool:
    return (
        name.startswith(("_", ".", "~$"))
        or name.lower().endswith(".md")
        or name.lower() in ("thumbs.db", "desktop.ini")
    )


def load_basin(session: duckdb.DuckDBPyConnection, basin: Path, cache: Path) -> pa.Table:
    """Make the view `raw.<kind>` for every kind, and return what came of each file."""
    try:
        files = _read_all(basin, ReadingCache(cache))
    except _FolderError as error:
        why = f"The folder cannot be read: {error.strerror}. Check the path."
        files = [(Reading(_as_text(error.filename), error=why), None)]

    session.execute("create schema if not exists raw")
    for kind in all_kinds().values():
        parts = [cache / str(reading.parquet) for reading, _ in files if reading.kind == kind.name]
        session.execute(f"create or replace view raw.{kind.name} as {_rows_of(kind, parts)}")
    is_records = {name: kind.is_records for name, kind in all_kinds().items()}
    return pa.Table.from_pylist(
        [
            asdict(reading) | {"sha256": sha256, "is_records": is_records.get(str(reading.kind))}
            for reading, sha256 in files
        ],
        schema=_FILES,
    )


def _read_all(basin: Path, cache: ReadingCache) -> list[tuple[Reading, str | None]]:
    paths = [basin] if basin.is_file() else list(basin_files(basin))
    config: dict[str, Any] = {"temp_directory": str(cache.scratch), "memory_limit": memory_limit()}

    def read(path: Path) -> tuple[list[Reading], str | None]:
        name = path.name if path == basin else path.relative_to(basin).as_posix()
        with closing(database.cursor()) as connection:
            return cache.read(connection, path, _as_text(name))

    # Two at a time: DuckDB uses every core, but hashing and counting lines use one.
    with closing(duckdb.connect(config=config)) as database, ThreadPoolExecutor(2) as threads:
        create_value_macros(database)
        results = zip(
            tracked("Reading", paths, lambda path: path.name), threads.map(read, paths), strict=True
        )
        files = [(each, sha256) for _, (readings, sha256) in results for each in readings]
    cache.forget_unused()
    return files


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
