"""Making the output folder ready for one build at a time."""

from __future__ import annotations

import logging
import os
import re
import sqlite3
from pathlib import Path

import duckdb

from fishway.digests import digest_of_package
from fishway.machine import long_path
from fishway.pipeline.folders import Folders
from fishway.pipeline.kernel_cache import drop_unrecorded_kernels, record_kernels
from fishway.pipeline.ownership import take_over
from fishway.progress import say

_locks: dict[Path, sqlite3.Connection] = {}
_MADE_IN_WORK = (
    *("build.duckdb", "build.duckdb.wal", "build.duckdb.tmp/duckdb_temp_*"),
    *("fishway.duckdb", "fishway.duckdb.wal", "history.duckdb", "history.duckdb.wal"),
    *("target/partial_parse.msgpack", "unfinished"),
)


class BuildRunningError(Exception):
    pass


def claim(folders: Folders) -> None:
    """Hold the output folder until this process ends, and keep libraries' files inside it."""
    if folders.out in _locks:
        return
    take_over(folders)
    _locks[folders.out] = _lock(folders)

    # On a full disk, each line that dbt failed to log would bury the message under a traceback.
    logging.raiseExceptions = False
    os.environ["XDG_CACHE_HOME"] = os.environ["MPLCONFIGDIR"] = str(
        folders.code_cache / "libraries"
    )
    os.environ.setdefault(
        "NUMBA_CACHE_DIR", long_path(os.path.normpath(folders.code_cache / "kernels"))
    )
    # Fits share the cores by process, and threads within each would only wait for one another.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    _clear_damage(folders)


def mark_started(folders: Folders) -> None:
    """Until `mark_finished`, the next build will not trust what this one leaves in `work`."""
    folders.work.mkdir(parents=True, exist_ok=True)
    _unfinished(folders).touch()


def mark_finished(folders: Folders) -> None:
    _unfinished(folders).unlink(missing_ok=True)
    record_kernels(folders.code_cache)


def discard_work(folders: Folders) -> None:
    """By name, so that nobody else's file goes. The files that were read and the fits stay."""
    for pattern in _MADE_IN_WORK:
        for path in folders.work.glob(pattern):
            path.unlink()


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
    folders.code_cache.mkdir(parents=True, exist_ok=True)
    drop_unrecorded_kernels(folders.code_cache)
    # Under other code no table stands, and those of models that are gone would never be dropped.
    made_by, code = folders.work / "made_by", digest_of_package().encode()
    if _unfinished(folders).exists():
        say("The last build did not end well, so this one starts without its work database")
        discard_work(folders)
    elif not made_by.exists() or made_by.read_bytes() != code:
        discard_work(folders)
        made_by.write_bytes(code)
    try:
        if folders.work_database.exists():
            duckdb.connect(folders.work_database).close()
    except (duckdb.Error, UnicodeError) as error:
        if re.search("lock on file|another process|already open", str(error)):
            raise BuildRunningError(f"Another program has {folders.work_database} open.") from None
        discard_work(folders)
