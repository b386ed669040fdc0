"""What each file read as, kept between builds so that an unchanged file is not opened again."""

from __future__ import annotations

import errno
import json
import re
import time
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path

import duckdb

from fishway.digests import digest_of, digest_of_code, digest_of_file
from fishway.machine import is_windows
from fishway.readers.file import FileReader, Reading
from fishway.readers.layouts import Layout
from fishway.readers.mishaps import mishaps_told

# Some file systems keep times to two seconds, so a newer file could change again unseen.
_SETTLED_SECONDS = 2
# DuckDB writes to tmp_<name> when it replaces a file.
_ENTRY = re.compile(r"(?:tmp_(?=.*parquet))?([0-9a-f]{32})\.(?:json|[0-9]+\.parquet)")
_MACHINE_ERRORS = (errno.EIO, errno.EMFILE, errno.ENFILE, errno.ENOMEM, errno.ESTALE)


class ReadingCache:
    def __init__(self, folder: Path, layouts: Sequence[Layout] = ()) -> None:
        self.folder, self.layouts = folder, layouts
        self.scratch = folder / "scratch"
        self.scratch.mkdir(parents=True, exist_ok=True)
        self._used: set[str] = set()

    def read(
        self, connection: duckdb.DuckDBPyConnection, path: Path, name: str
    ) -> tuple[list[Reading], str | None]:
        """The file's readings, and the SHA-256 digest of its bytes."""
        with mishaps_told(name):
            return self._read(connection, path, name)

    def _read(
        self, connection: duckdb.DuckDBPyConnection, path: Path, name: str
    ) -> tuple[list[Reading], str | None]:
        # Which dates are impossible depends on the year.
        code = digest_of_code(("readers",), ("duckdb", "openpyxl"))
        layouts = [each for each in self.layouts if each.may_be_for(name)]
        key = digest_of(name, code, time.localtime().tm_year, layouts)[:32]
        self._used.add(key)
        entry = self._entry(key)
        try:
            stamp = _stamp(path)
            is_settled = time.time() - path.stat().st_mtime > _SETTLED_SECONDS
            # Windows has no time of change, so there a copy could pass for the old file.
            is_untouched = entry.get("stamp") == stamp and not is_windows()
            sha256 = entry["sha256"] if is_untouched else digest_of_file(path)
        except OSError as error:
            if error.errno in _MACHINE_ERRORS:
                raise
            return [Reading(name, error=f"It cannot be opened: {error.strerror}.")], None

        if entry.get("sha256") == sha256:
            readings = [Reading(**fields) for fields in entry["readings"]]
        else:
            readings = FileReader(connection, path, name, self.folder / key, layouts).read()
            written = [reading.parquet for reading in readings if reading.parquet]
            entry = {
                "sha256": sha256,
                "readings": [asdict(reading) for reading in readings],
                "parquet": {part: digest_of_file(self.folder / part) for part in written},
            }
        if not path.exists() or _stamp(path) != stamp:
            why = "It changed while it was read. Build again once it is copied."
            return [Reading(name, error=why)], None
        # A refusal is never kept, in case its cause was not the file after all.
        if not is_untouched and not any(reading.error for reading in readings):
            text = json.dumps(entry | {"stamp": stamp if is_settled else None})
            (self.folder / f"{key}.json").write_text(f"{digest_of(text)}\n{text}", "utf-8")
        return readings, sha256

    def forget_unused(self) -> None:
        """Whatever else is in the folder is someone else's, and stays."""
        for path in self.folder.iterdir():
            entry = _ENTRY.fullmatch(path.name)
            if entry and entry[1] not in self._used and path.is_file():
                path.unlink(missing_ok=True)

    def _entry(self, key: str) -> dict:
        """Empty unless the entry and its Parquet files are just as they were written."""
        try:
            digest, text = (self.folder / f"{key}.json").read_text("utf-8").split("\n")
            if digest == digest_of(text):
                entry = json.loads(text)
                parts = entry["parquet"].items()
                if all(digest_of_file(self.folder / name) == sha for name, sha in parts):
                    return entry
        except (OSError, ValueError):
            pass
        return {}


def _stamp(path: Path) -> list[int]:
    # A copy can carry over the old time of modification, but not the time of change.
    status = path.stat()
    return [status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino]
