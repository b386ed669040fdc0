"""Every file of a basin folder into the schema `raw`, reading only the files that have changed."""

from __future__ import annotations

import glob
import json
import os
import unicodedata
from collections.abc import Iterator
from contextlib import closing
from dataclasses import asdict
from pathlib import Path

import duckdb
import pyarrow as pa

from fishway.digests import digest_of, digest_of_code, digest_of_file
from fishway.progress import tracked
from fishway.readers.file import FileReader, Reading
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
    visited = set()
    for parent, folders, files in os.walk(folder, followlinks=True, onerror=_raise):
        real = os.path.realpath(parent)
        # fishway's own output is no input, if someone keeps it inside the basin.
        if real in visited or (OUTPUT_MARKER in files and visited):
            folders.clear()
            continue
        visited.add(real)
        folders[:] = sorted(name for name in folders if not name.startswith(("_", ".")))
        yield from (Path(parent, name) for name in sorted(files) if not _is_skipped(name))


def _raise(error: OSError) -> None:
    raise error


def _is_skipped(name: str) -> bool:
    return (
        name.startswith(("_", ".", "~$"))
        or name.lower().endswith(".md")
        or name.lower() in ("thumbs.db", "desktop.ini")
    )


def load_basin(session: duckdb.DuckDBPyConnection, basin: Path, cache: Path) -> pa.Table:
    """Make the view `raw.<kind>` for every kind, and return what came of each file."""
    cache.mkdir(parents=True, exist_ok=True)
    (cache / "scratch").mkdir(exist_ok=True)
    files: list[tuple[Reading, str | None]] = []
    keys = {"scratch"}
    with closing(duckdb.connect(config={"temp_directory": str(cache / "scratch")})) as connection:
        create_value_macros(connection)
        try:
            paths = [basin] if basin.is_file() else list(basin_files(basin))
        except OSError as error:
            paths = []
            why = f"The folder cannot be read: {error.strerror}. Check the path."
            files.append((Reading(str(error.filename), error=why), None))
        for path in tracked("Reading", paths, lambda path: path.name):
            name = _name_in_basin(path, basin)
            try:
                sha256 = digest_of_file(path)
            except OSError as error:
                files.append((Reading(name, error=f"It cannot be opened: {error.strerror}."), None))
                continue
            key = digest_of(name, sha256, digest_of_code(("readers",), ("duckdb", "openpyxl")))[:32]
            keys.add(key)
            readings = _cached(cache, key) or _read(connection, path, name, cache / key)
            files += [(reading, sha256) for reading in readings]
    for stale in cache.iterdir():
        if stale.name.partition(".")[0] not in keys:
            stale.unlink()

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


def _name_in_basin(path: Path, basin: Path) -> str:
    relative = path.name if path == basin else path.relative_to(basin).as_posix()
    # By way of bytes, so that the name is the same under any locale.
    return unicodedata.normalize("NFC", os.fsencode(relative).decode(errors="replace"))


def _cached(cache: Path, key: str) -> list[Reading] | None:
    try:
        entry = json.loads((cache / f"{key}.json").read_bytes())
        if all(digest_of_file(cache / name) == sha for name, sha in entry["parquet"].items()):
            return [Reading(**fields) for fields in entry["readings"]]
    except (OSError, ValueError, KeyError, TypeError):
        pass
    return None


def _read(
    connection: duckdb.DuckDBPyConnection, path: Path, name: str, stem: Path
) -> list[Reading]:
    before = path.stat()
    readings = FileReader(connection, path, name, stem).read()
    after = path.stat()
    if (before.st_size, before.st_mtime_ns) != (after.st_size, after.st_mtime_ns):
        return [Reading(name, error="It changed while it was read. Build again once it is copied.")]
    written = [reading.parquet for reading in readings if reading.parquet]
    entry = {
        "readings": [asdict(reading) for reading in readings],
        "parquet": {part: digest_of_file(stem.with_name(part)) for part in written},
    }
    stem.with_suffix(".json").write_text(json.dumps(entry), encoding="utf-8")
    return readings


def _rows_of(kind: Kind, parts: list[Path]) -> str:
    if parts:
        paths = ", ".join(literal(glob.escape(str(part))) for part in parts)
        return f"select * from read_parquet([{paths}], hive_partitioning = false)"
    types = {column.name: SQL_TYPES[column.type] for column in kind.columns}
    types |= {"_file": "varchar", "_line": "bigint", "_fault": "varchar"}
    nulls = ", ".join(f"null::{type_} as {identifier(name)}" for name, type_ in types.items())
    return f"select {nulls} where false"
