"""Judging a layer by its Great Expectations suites. The layer's gate model acts on the verdict."""

from __future__ import annotations

import logging
import os
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import duckdb
import pandas as pd
import pyarrow as pa
import yaml

from fishway.pipeline.folders import project_folder
from fishway.sql_text import identifier, literal

# Latest first: a mart can have the name of a kind of file.
_SCHEMAS = ("marts", "estimates", "intermediate", "staging", "main", "raw")
_MAX_MESSAGES = 20
_RESULTS = pa.schema(
    {
        "layer": pa.string(),
        "suite": pa.string(),
        "expectation": pa.string(),
        "column_name": pa.string(),
        "n_rows": pa.int64(),
        "is_passed": pa.bool_(),
        "message": pa.string(),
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
    paths = sorted((project_folder() / "expectations" / layer).glob(f"{subject}.yml"))
    return [Suite(**suite) for path in paths for suite in yaml.safe_load(path.read_bytes())]


def judge(session: duckdb.DuckDBPyConnection, layer: str, subject: str = "*") -> pa.Table:
    """One row for each expectation of the layer that had rows to judge."""
    [(database, present, before)] = session.sql(
        """
        select current_database(), list(schema_name), current_setting('search_path')
        from duckdb_schemas() where database_name = current_database()
        """
    ).fetchall()
    path = ",".join(f"{identifier(database)}.{name}" for name in _SCHEMAS if name in present)
    session.execute(f"set search_path = {literal(path)}")
    try:
        tables = [(suite, session.sql(suite.query).df()) for suite in suites_of(layer, subject)]
    finally:
        session.execute(f"set search_path = {literal(before)}")
    results = [
        {"layer": layer, "suite": suite.name, "n_rows": len(rows), **result}
        for suite, rows in tables
        if len(rows)
        for result in _validate(suite, rows)
    ]
    return pa.Table.from_pylist(results, schema=_RESULTS)


def _validate(suite: Suite, rows: pd.DataFrame) -> Iterator[dict[str, object]]:
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        import great_expectations as gx  # Takes seconds, so `fishway check` does without.
        from great_expectations.expectations.registry import get_expectation_impl

        logging.getLogger("great_expectations.data_context.types.base").setLevel(logging.ERROR)
        context = gx.get_context(mode="ephemeral")
        context.variables.progress_bars = {"globally": False}
        batch = (
            context.data_sources.add_pandas("warehouse")
            .add_dataframe_asset("rows")
            .add_batch_definition_whole_dataframe("all")
            .get_batch({"dataframe": rows})
        )
        expectations = [
            get_expectation_impl(name)(**arguments)
            for expectation in suite.expectations
            for name, arguments in expectation.items()
        ]
        verdict = batch.validate(
            gx.ExpectationSuite(suite.name, expectations),
            result_format={"result_format": "SUMMARY", "partial_unexpected_count": _MAX_MESSAGES},
        )
    for result in verdict.results:
        arguments = result.expectation_config.kwargs
        columns = [arguments.get(key) for key in ("column", "column_A", "column_B")]
        yield {
            "expectation": result.expectation_config.type,
            "column_name": ", ".join(arguments.get("column_list") or filter(None, columns)) or None,
            "is_passed": bool(result.success),
            "message": None if result.success else _explain(suite, rows, result),
        }


def _explain(suite: Suite, rows: pd.DataFrame, result: Any) -> str:
    found = result.result
    offenders = rows.loc[found.get("partial_unexpected_index_list") or []]
    if "message" in rows and len(offenders):
        n_more = found["unexpected_count"] - len(offenders)
        return "\n".join([*offenders["message"], *([f"And {n_more} more."] if n_more else [])])
    example = offenders.head(1).to_dict("records") or found or result.exception_info
    return f"{suite.name}: {result.expectation_config.type} fails, as in {example}. {suite.advice}"
