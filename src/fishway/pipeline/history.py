"""Earlier publishes, read back at the start of a build.

They are kept twice, in the warehouse and in a small file beside it, so that either can be lost.
"""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import duckdb
import pyarrow as pa

import fishway
from fishway.digests import digest_of
from fishway.pipeline.folders import Folders
from fishway.progress import say
from fishway.warehouse import DamagedWarehouseError, open_warehouse

FORMAT_VERSION = 2
HISTORY_MARTS = ("publishes", "estimate_history", "input_history")
_Tables = dict[str, pa.Table]


class HistoryError(Exception):
    """Publishing now would lose earlier publishes."""


@dataclass(frozen=True)
class History:
    """The marts of history as last published, or why they cannot be continued."""

    tables: _Tables
    error: str | None = None

    @classmethod
    def read(cls, folders: Folders) -> History:
        try:
            return cls(_latest(folders))
        except HistoryError as refusal:
            return cls(_no_history(), str(refusal))

    @property
    def digest(self) -> str:
        sizes = [rows.num_rows for rows in self.tables.values()]
        return digest_of(self.tables["publishes"].to_pylist(), sizes, self.error)

    def load(self, session: duckdb.DuckDBPyConnection) -> pa.Table:
        """Make `raw.past_<mart>` for each mart, and `raw.next_publish`, which is returned."""
        next_publish = pa.table(
            {
                "publish_id": pa.array([_last_publish(self.tables) + 1], pa.int32()),
                "fishway_version": [fishway.__version__],
                "error": pa.array([self.error], pa.string()),
            }
        )
        tables = {f"past_{mart}": rows for mart, rows in self.tables.items()}
        session.execute("create schema if not exists raw")
        for name, rows in (tables | {"next_publish": next_publish}).items():
            session.register("past_rows", rows)
            session.execute(f"create or replace table raw.{name} as from past_rows")
            session.unregister("past_rows")
        return next_publish


def load_history(session: duckdb.DuckDBPyConnection) -> pa.Table:
    """Load the history of the output folder that the environment names."""
    return History.read(Folders.from_environment()).load(session)


def _latest(folders: Folders) -> _Tables:
    copies, damaged = [], []
    for path in (folders.history, folders.warehouse):
        if path.exists():
            try:
                copies.append(_read(path))
            except (duckdb.Error, DamagedWarehouseError):
                damaged.append(path.name)
    if damaged and not copies:
        raise HistoryError(
            f"The earlier publishes in {' and '.join(damaged)} cannot be read. Restore the file in "
            f"{folders.out} from a backup, or move it away to start a new history."
        )
    for name in damaged:
        say(f"  {name} is damaged, and is written again from the other copy of the history")
    # A build killed between writing the two leaves one of them a publish behind.
    return max(copies, key=_last_publish, default=_no_history())


def _no_history() -> _Tables:
    no_rows = pa.array([], pa.int32())
    return {
        "publishes": pa.table({"publish_id": no_rows}),
        **dict.fromkeys(HISTORY_MARTS[1:], pa.table({"first_publish": no_rows})),
    }


def _last_publish(tables: _Tables) -> int:
    return max(tables["publishes"]["publish_id"].to_pylist(), default=0)


def _read(path: Path) -> _Tables:
    with open_warehouse(path) as connection:
        [(version,)] = connection.execute(
            "select max(format_version) from marts.warehouse_info"
        ).fetchall()
        if version > FORMAT_VERSION:
            raise HistoryError(
                f"The last publish in this folder has format {version}, which a later fishway "
                "wrote. Upgrade fishway, or build into another folder."
            )
        return {
            mart: connection.sql(f"from marts.{mart}").to_arrow_table() for mart in HISTORY_MARTS
        }
