"""Replacing the published warehouse, in one step."""

from __future__ import annotations

import os
import time
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime
from pathlib import Path

import duckdb
import pyarrow as pa

from fishway.pipeline.folders import Folders
from fishway.pipeline.gates import judge_added_suites
from fishway.pipeline.graph import PACKAGE, Graph, Node
from fishway.pipeline.history import FORMAT_VERSION, HISTORY_MARTS
from fishway.pipeline.templates import Templates
from fishway.progress import say
from fishway.sql_text import identifier, literal

# BI tools ship older DuckDB drivers than fishway's own, and each reads this storage format.
_STORAGE_VERSION = "v1.0.0"
_COPIES_AT_ONCE = 2
_TRIES, _PAUSE_SECONDS = 10, 1


class PublishError(Exception):
    pass


def publish_graph(session: duckdb.DuckDBPyConnection, graph: Graph, project: Path) -> None:
    """Publish every model under a folder `marts`, if the suites that no gate ran pass too."""
    verdicts = judge_added_suites(session, project)
    # Kept beside the gates' own, for the Data Docs of a failed build.
    session.register("added_verdicts", verdicts)
    session.execute("create or replace table gates.judge_added as from added_verdicts")
    if failed := [row["message"] for row in verdicts.to_pylist() if not row["is_passed"]]:
        raise PublishError("\n".join(["The last gate failed.", *failed]))
    marts = [node for node in graph.nodes.values() if node.is_mart]
    names = Counter([_INFO, _INDEX, *(str(mart.table).lower() for mart in marts)])
    if twins := [name for name, count in names.items() if count > 1]:
        raise PublishError(f"Two marts are named {twins[0]}. Rename the one that was added.")
    _publish(session, marts, verdicts)


def publish(session: duckdb.DuckDBPyConnection, marts: list[str]) -> pa.Table:
    """Publish these tables of the schema `marts`, as they are."""
    _publish(session, [Node(m, m, "model", schema="marts", table=m) for m in marts], None)
    return pa.table({"warehouse": [str(Folders.from_environment().warehouse)]})


def _publish(
    session: duckdb.DuckDBPyConnection, marts: Sequence[Node], verdicts: pa.Table | None
) -> None:
    """Copy the marts to a new file, then move that file over the last one."""
    folders = Folders.from_environment()
    warehouse, history = (folders.work / path.name for path in (folders.warehouse, folders.history))
    # The mart of publishes may have stood since a build that failed.
    dated = _DATED.format(now=literal(datetime.now(UTC).strftime("%Y-%m-%d %H:%M:%S")))
    # A connection of its own: dbt's transaction may write to one database only.
    with session.cursor() as connection:
        added = ""
        if verdicts:
            connection.register("verdicts", verdicts)
            added = "insert into marts.gate_results by name from verdicts;"
        _write(connection, warehouse, marts, dated + added + _index(marts), Templates().functions())
        _write(connection, history, [mart for mart in marts if mart.table in HISTORY_MARTS], dated)
    try:
        _replace(warehouse, folders.warehouse)
    except PermissionError as error:
        raise PublishError(
            f"{folders.warehouse} cannot be replaced: {error.strerror}. On Windows, close any "
            "program that has it open, and build again. The last warehouse stands."
        ) from error
    try:
        _replace(history, folders.history)
    except OSError as error:
        say(f"  {history.name} stays a publish behind the warehouse's own copy: {error}")


def _write(
    connection: duckdb.DuckDBPyConnection,
    draft: Path,
    marts: Sequence[Node],
    last_steps: str,
    functions: str = "",
) -> None:
    for leftover in (draft, draft.with_suffix(".duckdb.wal")):
        leftover.unlink(missing_ok=True)
    [(database,)] = connection.execute("select current_database()").fetchall()
    # A draft that is cut short is thrown away, so it needs no log.
    options = f"storage_version '{_STORAGE_VERSION}', recovery_mode 'no_wal_writes'"
    connection.execute(f"attach {literal(draft)} as draft ({options}); create schema draft.marts")

    def run(statements: str) -> None:
        with connection.cursor() as own:
            own.execute(f"begin; {statements}; commit")

    # Most marts are too small for DuckDB to share among its threads.
    with ThreadPoolExecutor(_COPIES_AT_ONCE) as threads:
        steps = [f"use draft; {functions}", *(_copy(connection, mart) for mart in marts)]
        list(threads.map(run, steps))
    # Closing a file swallows a failure to write it; a checkpoint does not.
    connection.execute(
        f"""
        begin;
        use draft;
        {last_steps};
        use {identifier(database)};
        commit;
        checkpoint draft;
        detach draft;
        """
    )


def _copy(connection: duckdb.DuckDBPyConnection, mart: Node) -> str:
    table = identifier(str(mart.table))
    source, copy = f"{identifier(str(mart.schema))}.{table}", f"draft.marts.{table}"
    # With no contract, a mart may describe a column that it lacks.
    present = (
        set(map(str.lower, connection.sql(f"from {source}").columns))
        if mart.package != PACKAGE
        else None
    )
    comments = [(f"table {copy}", mart.description)] + [
        (f"column {copy}.{identifier(column)}", description)
        for column, description in mart.columns
        if present is None or column.lower() in present
    ]
    return f"create table {copy} as from {source};" + "".join(
        f"comment on {what} is {literal(text.strip())};" for what, text in comments if text
    )


def _index(marts: Sequence[Node]) -> str:
    """Made here and not in the graph, since it also lists the marts that an agency adds."""
    rows = [(str(mart.table), mart.subject, mart.description.strip()) for mart in marts]
    rows += [(_INFO, "core", _ABOUT_INFO), (_INDEX, "core", _ABOUT_INDEX)]

    def count(mart: str) -> str:
        return (
            str(len(rows)) if mart == _INDEX else f"(select count(*) from marts.{identifier(mart)})"
        )

    values = ", ".join(f"({', '.join(map(literal, row))}, {count(row[0])}::bigint)" for row in rows)
    return f"""
        create table marts.{_INDEX} as
        select mart, subject, n_rows, n_rows = 0 as is_empty, description
        from (values {values}) as listed (mart, subject, description, n_rows)
        order by subject, mart;
        comment on table marts.{_INDEX} is {literal(_ABOUT_INDEX)};
        comment on column marts.{_INDEX}.mart is 'The table, in the schema `marts`.';
        comment on column marts.{_INDEX}.subject is 'Its subject, or the project that added it.';
        comment on column marts.{_INDEX}.n_rows is 'The rows that it holds.';
        comment on column marts.{_INDEX}.is_empty is 'Whether this basin has nothing for it.';
        comment on column marts.{_INDEX}.description is 'What a row of it is.';
    """


_INFO, _ABOUT_INFO = "warehouse_info", "One row, about this warehouse itself."
_INDEX, _ABOUT_INDEX = "mart_index", "One row for each mart, with its subject and its size."
_DATED = f"""
    update marts.publishes set published_at = {{now}}
    where publish_id = (select max(publish_id) from marts.publishes);
    create table marts.{_INFO} as
    select {FORMAT_VERSION} as format_version, fishway_version, published_at, publish_id
    from marts.publishes order by publish_id desc limit 1;
    comment on table marts.{_INFO} is {literal(_ABOUT_INFO)};
    comment on column marts.{_INFO}.format_version is 'Version of the layout.';
    comment on column marts.{_INFO}.fishway_version is 'The release used.';
    comment on column marts.{_INFO}.published_at is 'When published, in UTC.';
    comment on column marts.{_INFO}.publish_id is 'Its row of `publishes`.';
"""


def _replace(draft: Path, published: Path) -> None:
    with draft.open("rb+") as file:
        os.fsync(file.fileno())
    # On Windows a virus scanner or a query can hold either file for a moment.
    for tries_left in reversed(range(_TRIES)):
        try:
            # A log left by someone who wrote to the old file must not be replayed into the new one.
            published.with_suffix(".duckdb.wal").unlink(missing_ok=True)
            draft.replace(published)
            return
        except PermissionError:
            if not tries_left:
                raise
            time.sleep(_PAUSE_SECONDS)
