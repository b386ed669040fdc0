"""Judging a layer by its Great Expectations suites. The layer's gate model acts on the verdict."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa
import yaml

from fishway.pipeline import assistant
from fishway.pipeline.folders import project_folder
from fishway.pipeline.templates import Templates
from fishway.pipeline.validation import validate
from fishway.sql_text import identifier, literal

LAYERS = ("raw", "staging", "intermediate", "estimates", "marts")
# Latest first, with `raw` after any others: a mart can have the name of a kind of file.
_SCHEMAS = ("marts", "estimates", "intermediate", "staging")
_RESULTS = pa.schema(
    {
        "layer": pa.string(),
        "suite": pa.string(),
        "expectation": pa.string(),
        "column_name": pa.string(),
        "n_rows": pa.int64(),
        "is_passed": pa.bool_(),
        "message": pa.string(),
        "expected": pa.string(),
        "observed": pa.string(),
        "n_unexpected": pa.int64(),
    }
)


@dataclass(frozen=True)
class Suite:
    """Expectations of what `query` returns: a whole small table, or the profile of a large one."""

    name: str
    query: str
    expectations: list[dict[str, Any]]
    advice: str = "This is a fault in fishway, not in the basin. Please report it."


def suites_of(layer: str, subject: str = "*") -> list[Suite]:
    # A file that is asked for by name need not be a subject's: the export's are not.
    named = (project_folder() / "expectations" / layer).glob(f"{subject}.yml")
    paths = _subjects_files(layer) if subject == "*" else named
    return [Suite(**suite) for path in paths for suite in _read(path)]


def judge(session: duckdb.DuckDBPyConnection, layer: str, subject: str = "*") -> pa.Table:
    """One row for each expectation of the layer that had rows to judge."""
    return _judge(session, [(layer, suite) for suite in suites_of(layer, subject)], True)


def judge_added_suites(session: duckdb.DuckDBPyConnection, project: Path) -> pa.Table:
    """The suites that are no subject's. They may query any model, and so are judged last."""
    root = project / "expectations"
    if project == project_folder():
        own = {path for layer in LAYERS for path in _subjects_files(layer)}
        paths = {path for layer in LAYERS for path in (root / layer).glob("*.y*ml")} - own
    else:
        paths = set(root.rglob("*.y*ml"))
    suites = [
        (path.parent.name, Suite(**{"advice": f"The suite is in {path.name}."} | suite))
        for path in sorted(paths)
        for suite in _read(path)
    ]
    return _judge(session, suites, False)


def _subjects_files(layer: str) -> list[Path]:
    subjects = Templates().context["subjects"]()
    paths = (project_folder() / "expectations" / layer).glob("*.yml")
    return sorted(path for path in paths if path.stem in subjects)


def _read(path: Path) -> list[dict[str, Any]]:
    return yaml.load(path.read_bytes(), yaml.CSafeLoader) or []


def _judge(
    session: duckdb.DuckDBPyConnection, suites: Sequence[tuple[str, Suite]], skips_empty: bool
) -> pa.Table:
    [(database, present, before)] = session.sql(
        """
        select current_database(), list(schema_name), current_setting('search_path')
        from duckdb_schemas() where database_name = current_database()
        """
    ).fetchall()
    schemas = [*_SCHEMAS, *sorted(set(present) - {*_SCHEMAS, "raw"}), "raw"]
    path = ",".join(f"{identifier(database)}.{identifier(s)}" for s in schemas if s in present)
    session.execute(f"set search_path = {literal(path)}")
    try:
        tables = [(layer, suite, session.sql(suite.query).df()) for layer, suite in suites]
    finally:
        session.execute(f"set search_path = {literal(before)}")
    results = [
        {"layer": layer, "suite": suite.name, "n_rows": len(rows), **result}
        for layer, suite, rows in tables
        if len(rows) or not skips_empty
        for result in assistant.call(validate, suite, rows)
    ]
    return pa.Table.from_pylist(results, schema=_RESULTS)
