"""Replacing the published warehouse, in one step."""

from __future__ import annotations

import os
from datetime import UTC, datetime
from pathlib import Path

import duckdb
import pyarrow as pa

import fishway
from fishway.pipeline.folders import Folders
from fishway.pipeline.templates import Templates
from fishway.sql_text import identifier, literal

FORMAT_VERSION = 1
# BI tools ship older DuckDB drivers than fishway's own, and each reads this storage format.
_STORAGE_VERSION = "v1.0.0"


def publish(session: duckdb.DuckDBPyConnection, marts: list[str]) -> pa.Table:
    """Copy the marts to a new file, then move that file over the last one."""
    folders = Folders.from_environment()
    draft = folders.work / "fishway.duckdb"
    for leftover in (draft, draft.with_suffix(".duckdb.wal")):
        leftover.unlink(missing_ok=True)
    published_at = datetime.now(UTC).replace(tzinfo=None, microsecond=0)

    # A connection of its own: dbt's transaction may write to one database only.
    with session.cursor() as connection:
        connection.execute(
            f"attach {literal(draft)} as draft (storage_version '{_STORAGE_VERSION}')"
        )
        try:
            connection.execute("create schema draft.marts")
            for mart in marts:
                _copy_mart(connection, mart)
            _copy_functions(connection)
            _stamp(connection, published_at)
        finally:
            connection.execute("detach draft")
    _replace(draft, folders.warehouse)
    return pa.table({"warehouse": [str(folders.warehouse)], "published_at": [published_at]})


def _copy_mart(connection: duckdb.DuckDBPyConnection, mart: str) -> None:
    table = f"marts.{identifier(mart)}"
    connection.execute(f"create table draft.{table} as from {table}")
    comments = connection.execute(
        """
        select null, comment from duckdb_tables()
        where database_name = current_database() and schema_name = 'marts' and table_name = $1
        union all
        select column_name, comment from duckdb_columns()
        where database_name = current_database() and schema_name = 'marts' and table_name = $1
        """,
        [mart],
    ).fetchall()
    for column, comment in comments:
        if comment:
            what = (
                f"column draft.{table}.{identifier(column)}" if column else f"table draft.{table}"
            )
            connection.execute(f"comment on {what} is {literal(comment)}")


def _copy_functions(connection: duckdb.DuckDBPyConnection) -> None:
    [(database,)] = connection.execute("select current_database()").fetchall()
    connection.execute("use draft")
    try:
        connection.execute(Templates().functions())
    finally:
        connection.execute(f"use {identifier(database)}")


def _stamp(connection: duckdb.DuckDBPyConnection, published_at: datetime) -> None:
    connection.execute(
        """
        create table draft.marts.warehouse_info as
        select ?::integer as format_version, ? as fishway_version, ? as published_at
        """,
        [FORMAT_VERSION, fishway.__version__, published_at],
    )
    connection.execute(
        """
        comment on table draft.marts.warehouse_info is 'One row, about this warehouse itself.';
        comment on column draft.marts.warehouse_info.format_version is 'Version of the layout.';
        comment on column draft.marts.warehouse_info.fishway_version is 'The release used.';
        comment on column draft.marts.warehouse_info.published_at is 'When published, in UTC.';
        """
    )


def _replace(draft: Path, warehouse: Path) -> None:
    with draft.open("rb+") as file:
        os.fsync(file.fileno())
    # A log left by someone who wrote to the old file must not be replayed into the new one.
    warehouse.with_suffix(".duckdb.wal").unlink(missing_ok=True)
    draft.replace(warehouse)
