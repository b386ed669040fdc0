"""Great Expectations at work on one suite's rows."""

from __future__ import annotations

import json
import logging
import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import TYPE_CHECKING, Any

import pandas as pd

if TYPE_CHECKING:
    from fishway.pipeline.gates import Suite

_MAX_MESSAGES = 20
_MAX_VALUES = 6
_COLUMN_KEYS = ("column", "column_A", "column_B")


@contextmanager
def quietly() -> Iterator[None]:
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    logging.getLogger("great_expectations.data_context.types.base").setLevel(logging.ERROR)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        yield


@cache
def start_up() -> Any:
    """The definition of a batch, from which a suite's rows are given to Great Expectations."""
    with quietly():
        import great_expectations as gx  # Takes seconds, so `fishway check` does without.

        context = gx.get_context(mode="ephemeral")
        context.variables.progress_bars = {"globally": False}
        asset = context.data_sources.add_pandas("warehouse").add_dataframe_asset("rows")
        return asset.add_batch_definition_whole_dataframe("all")


def validate(suite: Suite, rows: pd.DataFrame) -> list[dict[str, object]]:
    """One verdict for each expectation."""
    batch = start_up().get_batch({"dataframe": rows})
    with quietly():
        import great_expectations as gx
        from great_expectations.expectations.registry import get_expectation_impl

        expectations = [
            get_expectation_impl(name)(**arguments)
            for expectation in suite.expectations
            for name, arguments in expectation.items()
        ]
        verdict = batch.validate(
            gx.ExpectationSuite(suite.name, expectations),
            result_format={"result_format": "SUMMARY", "partial_unexpected_count": _MAX_MESSAGES},
        )
    return [_verdict(suite, rows, result) for result in verdict.results]


def _verdict(suite: Suite, rows: pd.DataFrame, result: Any) -> dict[str, object]:
    arguments = {k: v for k, v in result.expectation_config.kwargs.items() if k != "batch_id"}
    columns = arguments.get("column_list") or [arguments[k] for k in _COLUMN_KEYS if k in arguments]
    if "observed_value" in result.result:
        observed = str(result.result["observed_value"])
    else:
        observed = "; ".join(_values_in(rows[column]) for column in columns if column in rows)
    return {
        "expectation": result.expectation_config.type,
        "column_name": ", ".join(columns) or None,
        "is_passed": bool(result.success),
        "message": None if result.success else _explain(suite, rows, result),
        "expected": json.dumps(arguments, sort_keys=True, default=str),
        "observed": observed or None,
        "n_unexpected": result.result.get("unexpected_count"),
    }


def _values_in(column: pd.Series) -> str:
    values = column.dropna()
    if values.empty:
        return "no values"
    if pd.api.types.is_numeric_dtype(values) and not pd.api.types.is_bool_dtype(values):
        return f"{values.min():.10g} to {values.max():.10g}"
    distinct = sorted(set(map(str, values)))
    if len(distinct) > _MAX_VALUES or sum(map(len, distinct)) > 200:
        return f"{len(distinct)} distinct values"
    return ", ".join(distinct)


def _explain(suite: Suite, rows: pd.DataFrame, result: Any) -> str:
    found = result.result
    offenders = rows.loc[found.get("partial_unexpected_index_list") or []]
    if "message" in rows and len(offenders):
        n_more = found["unexpected_count"] - len(offenders)
        return "\n".join([*offenders["message"], *([f"And {n_more} more."] if n_more else [])])
    example = offenders.head(1).to_dict("records") or found or result.exception_info
    return f"{suite.name}: {result.expectation_config.type} fails, as in {example}. {suite.advice}"
