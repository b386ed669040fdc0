"""Replacing the published warehouse, in one step."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path

import duckdb
import pyarrow as pa

from fishway.pipeline.folders import Folders
from fishway.pipeline.history import FORMAT_VERSION, HISTORY_MARTS
from fishway.pipeline.templates import Templates
from fishway.progress import say
from fishway.sql_text import identifier, literal

# BI tools ship older DuckDB drivers than fishway's own, and each reads this storage format.
_STORAGE_VERSION = "v1.0.0"


def publish(session: duckdb.DuckDBPyConnection, marts: list[str]) -> pa.Table:
    """Copy the marts to a new file, then move that file over the last one."""
    folders = Folders.from_environment()
    warehouse, history = (folders.work / path.name for path in (folders.warehouse, folders.history))
    # A connection of its own: dbt's transaction may write to one database only.
    with session.cursor() as connection:
        _write(connection, warehouse, marts, Templates().functions())
        _write(connection, history, HISTORY_MARTS)
    _replace(warehouse, folders.warehouse)
    try:
        _replace(history, folders.history)
    except OSError as error:
        say(f"  {history.name} stays a publish behind the warehouse's own copy: {error}")
    return pa.table({"warehouse": [str(folders.warehouse)]})


def _write(
    connection: duckdb.DuckDBPyConnection, draft: Path, marts: Sequence[str], functions: str = ""
) -> None:
    for leftover in (draft, draft.with_suffix(".duckdb.wal")):
        leftover.unlink(missing_ok=True)
    [(database,)] = connection.execute("select current_database()").fetchall()
    connection.execute(f"attach {literal(draft)} as draft (storage_version '{_STORAGE_VERSION}')")
    # Closing a file swallows a failure to write it; a checkpoint does not.
    connection.execute(
        f"""
        begin;
        create schema draft.marts;
        {"".join(f"create table draft.{t} as from {t};" for t in map(_in_marts, marts))}
        {"".join(_comments(connection, marts))}
        {_STAMP}
        use draft;
        {functions};
        use {identifier(database)};
        commit;
        checkpoint draft;
        detach draft;
        """
    )


def _in_marts(mart: str) -> str:
    return f"marts.{identifier(mart)}"


def _comments(connection: duckdb.DuckDBPyConnection, marts: Sequence[str]) -> list[str]:
    comments = connection.execute(
        """
        select table_name, column_name, comment from (
            select database_name, schema_name, table_name, comment from duckdb_tables()
            union all by name
            select database_name, schema_name, view_name as table_name, comment from duckdb_views()
            union all by name
            select database_name, schema_name, table_name, column_name, comment
            from duckdb_columns()
        )
        where database_name = current_database() and schema_name = 'marts' and comment != ''
        """
    ).fetchall()
    return [
        f"comment on {'column' if column else 'table'} draft.{_in_marts(mart)}"
        f"{f'.{identifier(column)}' if column else ''} is {literal(comment.strip())};"
        for mart, column, comment in comments
        if mart in marts
    ]


_STAMP = f"""
    create table draft.marts.warehouse_info as
    select {FORMAT_VERSION} as format_version, fishway_version, published_at, publish_id
    from marts.publishes order by publish_id desc limit 1;
    comment on table draft.marts.warehouse_info is 'One row, about this warehouse itself.';
    comment on column draft.marts.warehouse_info.format_version is 'Version of the layout.';
    comment on column draft.marts.warehouse_info.fishway_version is 'The release used.';
    comment on column draft.marts.warehouse_info.published_at is 'When published, in UTC.';
    comment on column draft.marts.warehouse_info.publish_id is 'Its row of `publishes`.';
"""


def _replace(draft: Path, published: Path) -> None:
    with draft.open("rb+") as file:
        os.fsync(file.fileno())
    # A log left by someone who wrote to the old file must not be replayed into the new one.
    published.with_suffix(".duckdb.wal").unlink(missing_ok=True)
    draft.replace(published)
