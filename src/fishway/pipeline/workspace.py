"""Making the output folder ready for one build at a time."""

from __future__ import annotations

import logging
import os
import shutil
import sqlite3
from pathlib import Path

import duckdb

from fishway.pipeline.folders import Folders
from fishway.pipeline.kernel_cache import drop_unrecorded_kernels, record_kernels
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
    _locks[folders.out] = _lock(folders)

    # On a full disk, each line that dbt failed to log would bury the message under a traceback.
    logging.raiseExceptions = False
    os.environ["XDG_CACHE_HOME"] = os.environ["MPLCONFIGDIR"] = str(folders.cache / "libraries")
    os.environ.setdefault("NUMBA_CACHE_DIR", str(folders.cache / "kernels"))
    _clear_damage(folders)


def mark_started(folders: Folders) -> None:
    """Until `mark_finished`, the next build will not trust what this one leaves in `work`."""
    folders.work.mkdir(parents=True, exist_ok=True)
    _unfinished(folders).touch()


def mark_finished(folders: Folders) -> None:
    _unfinished(folders).unlink(missing_ok=True)
    record_kernels(folders.cache)


def discard_work(folders: Folders) -> None:
    """All but the lock and the logs. The files that were read and the fits stay in the cache."""
    for entry in folders.work.iterdir():
        if entry.name not in ("lock", "logs"):
            shutil.rmtree(entry) if entry.is_dir() else entry.unlink()


def _unfinished(folders: Folders) -> Path:
    return folders.work / "unfinished"


def _lock(folders: Folders) -> sqlite3.Connection:
    # SQLite's lock works on every system and dies with its process, so none is ever left behind.
    lock = sqlite3.connect(folders.work / "lock", timeout=0, check_same_thread=False)
    try:
        lock.execute("pragma journal_mode = off")
        lock.execute("begin exclusive")
    except sqlite3.DatabaseError as error:
        if "not a database" in str(error):
            lock.close()
            (folders.work / "lock").write_bytes(b"")
            return _lock(folders)
        if "locked" not in str(error):
            raise OSError(f"{folders.out} cannot be written: {error}") from error
        raise BuildRunningError(
            f"Another build is writing to {folders.out}. Wait for it, or give another folder."
        ) from None
    return lock


def _clear_damage(folders: Folders) -> None:
    folders.cache.mkdir(exist_ok=True)
    drop_unrecorded_kernels(folders.cache)
    if _unfinished(folders).exists():
        discard_work(folders)
    try:
        duckdb.connect(folders.work_database).close()
    except (duckdb.Error, UnicodeError):
        discard_work(folders)
