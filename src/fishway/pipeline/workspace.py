"""Making the output folder ready for one build at a time."""

from __future__ import annotations

import os
import sqlite3
from pathlib import Path

import duckdb

from fishway.pipeline.folders import Folders
from fishway.readers.basin import OUTPUT_MARKER

_locks: dict[Path, sqlite3.Connection] = {}


class BuildRunningError(Exception):
    pass


def claim(folders: Folders) -> None:
    """Hold the output folder until this process ends, and keep libraries' files inside it."""
    if folders.out in _locks:
        return
    folders.work.mkdir(parents=True, exist_ok=True)
    (folders.out / OUTPUT_MARKER).touch()
    # SQLite's lock works on every system and dies with its process, so none is ever left behind.
    lock = sqlite3.connect(folders.work / "lock", timeout=0, check_same_thread=False)
    try:
        lock.execute("pragma journal_mode = off")
        lock.execute("begin exclusive")
    except sqlite3.OperationalError as error:
        if "locked" not in str(error):
            raise OSError(str(error)) from error
        raise BuildRunningError(
            f"Another build is writing to {folders.out}. Wait for it, or give another folder."
        ) from None
    _locks[folders.out] = lock

    os.environ["XDG_CACHE_HOME"] = os.environ["MPLCONFIGDIR"] = str(folders.cache / "libraries")
    os.environ.setdefault("NUMBA_CACHE_DIR", str(folders.cache / "kernels"))
    try:
        duckdb.connect(folders.work_database).close()
    except duckdb.Error:
        discard_work_database(folders)


def discard_work_database(folders: Folders) -> None:
    for suffix in (".duckdb", ".duckdb.wal"):
        folders.work_database.with_suffix(suffix).unlink(missing_ok=True)
