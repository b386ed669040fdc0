"""The basin's folder `downloads`. A file there is replaced only by a better one, in one step."""

from __future__ import annotations

import datetime as dt
import glob
import json
import os
import tempfile
from pathlib import Path
from typing import NamedTuple

import duckdb

from fishway.fetch.client import TRIES, FetchError
from fishway.fetch.sources import Download
from fishway.readers.basin import read_basin
from fishway.readers.kind import Kind
from fishway.readers.kinds import all_kinds
from fishway.sql_text import identifier

FOLDER = "downloads"
_MOST_BAD_SHARE = 0.05


class Contents(NamedTuple):
    """What the readers make of a file. Unlike DART's footer, it is the same each time."""

    n_rows: int
    digest: int
    dams: frozenset[str]


class Store:
    def __init__(self, basin: Path, scratch: Path) -> None:
        self.folder, self.scratch = basin / FOLDER, scratch
        self._record = self.folder / ".versions.json"
        try:
            self._versions = dict(json.loads(self._record.read_bytes()))
        except (OSError, ValueError, TypeError):
            self._versions = {}

    def refresh(self, download: Download) -> str:
        """Returns `new`, `changed` or `unchanged`, with any remark after it."""
        path = self.folder / download.name
        if (
            download.version
            and path.exists()
            and self._versions.get(download.name) == download.version
        ):
            return "unchanged"
        path.parent.mkdir(parents=True, exist_ok=True)
        # Beside the file, so that it can take its place, and named so that no build reads it.
        with tempfile.TemporaryDirectory(prefix=".fetching", dir=path.parent) as folder:
            draft = Path(folder, path.name)
            new, old = self._fetched(download, draft), self._if_readable(path, download)
            if old and old.n_rows and not new.n_rows:
                raise FetchError(f"The reply has no rows, where the file has {old.n_rows:,}.")
            if old and old.dams and new.dams and not old.dams & new.dams:
                raise FetchError("The reply is for another dam than the file is.")
            outcome = "unchanged" if new == old else "changed" if path.exists() else "new"
            if new != old:
                with draft.open("rb+") as file:
                    os.fsync(file.fileno())
                draft.replace(path)
        if download.version:
            self._versions[download.name] = download.version
            self._record.write_text(json.dumps(self._versions), encoding="utf-8")
        if old and new.n_rows < old.n_rows:
            return f"{outcome}, with {new.n_rows:,} rows where it had {old.n_rows:,}"
        return outcome

    def days_quiet(self, download: Download) -> int:
        changed = dt.date.fromtimestamp((self.folder / download.name).stat().st_mtime)
        return (dt.date.today() - changed).days

    def _fetched(self, download: Download, draft: Path) -> Contents:
        """DART often answers a first request with an error page, and a second with the data."""
        for tries_left in reversed(range(TRIES)):
            try:
                download.get(draft)
                return self._contents(draft, download)
            except FetchError as error:
                if not (error.may_pass and tries_left):
                    raise
        raise AssertionError

    def _if_readable(self, path: Path, download: Download) -> Contents | None:
        try:
            return self._contents(path, download) if path.exists() else None
        except FetchError:
            return None

    def _contents(self, path: Path, download: Download) -> Contents:
        with tempfile.TemporaryDirectory(dir=self.scratch) as cache:
            readings = [file.reading for file in read_basin(path, Path(cache))]
            for reading in readings:
                if reading.error:
                    why = reading.error.partition(". ")[0].rstrip(".")
                    raise FetchError(f"The reply cannot be used. {why}.", may_pass=True)
                if not reading.kind or all_kinds()[reading.kind].staged_in != download.staged_in:
                    raise FetchError("The reply is another kind of file than was asked for.", True)
            parts = [glob.escape(str(Path(cache, str(reading.parquet)))) for reading in readings]
            kind = all_kinds()[str(readings[0].kind)]
            with duckdb.connect() as session:
                [(n_rows, n_bad, digest, years, dams)] = session.execute(
                    f"""
                    select
                        count(*), count(_fault), coalesce(sum(hash(cells)), 0),
                        list_distinct(list({_year_of(kind)})), list_distinct(list({_dam_of(kind)}))
                    from (
                        select * exclude (_file, _line)
                        from read_parquet(?, hive_partitioning = false)
                    ) as cells
                    """,
                    [parts],
                ).fetchall()
        if download.year and years and download.year not in years:
            raise FetchError(f"The reply is for {max(years)}, and not for {download.year}.", True)
        if n_bad > (_MOST_BAD_SHARE * n_rows if kind.is_records else 0):
            raise FetchError(f"{n_bad:,} of the reply's {n_rows:,} rows cannot be read.", True)
        return Contents(n_rows, digest, frozenset(dams or ()))


def _year_of(kind: Kind) -> str:
    dates = [c.name for c in kind.columns if c.required and c.type in ("date", "timestamp")]
    return f"year({identifier(dates[0])})" if dates else "null"


def _dam_of(kind: Kind) -> str:
    return next((c.name for c in kind.columns if c.name in ("dam", "project")), "null")
