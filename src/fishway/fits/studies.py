"""Fitting every study of a Python model: splitting its tables, seeding it and caching its rows."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from fishway.digests import digest_of, digest_of_code, digest_of_file
from fishway.estimators.caveats import Caveat
from fishway.estimators.diagnostics import Diagnostics
from fishway.estimators.estimate import Estimate
from fishway.estimators.randomness import generator_for
from fishway.fits.cache import FitCache
from fishway.fits.workers import run_all
from fishway.pipeline.folders import Folders
from fishway.progress import say
from fishway.sql_text import identifier

Row = Mapping[str, Any]

CAVEATS = pa.list_(pa.struct(dict.fromkeys(Caveat._fields, pa.string())))
ESTIMATE_ROWS = pa.schema(
    {
        **dict.fromkeys(("study_id", "metric", "species"), pa.string()),
        "year": pa.int32(),
        **dict.fromkeys(("place", "origin", "subgroup", "method"), pa.string()),
        **dict.fromkeys(
            ("estimate", "mean", "se", "lower", "upper", "interval_level"), pa.float64()
        ),
        **dict.fromkeys(("status", "status_note"), pa.string()),
        "draws": pa.list_(pa.float64()),
        **dict.fromkeys(("r_hat", "ess_bulk", "ess_tail", "divergent_share"), pa.float64()),
        "caveats": CAVEATS,
    }
)
_LIBRARIES = (
    *("numpy", "scipy", "pandas", "pyarrow", "statsmodels"),
    *("numba", "llvmlite", "nutpie", "arviz", "xarray"),
)
# What fits take from outside `estimators` and `fits`, and could change a figure.
_OTHER_SOURCES = ("readers/genotypes.py",)
_PLAIN_TYPES = {"hugeint": "bigint", "decimal": "double"}


@dataclass(frozen=True)
class Study:
    """One study: its row of the studies table as `about`, and its part of every other table."""

    about: Row
    tables: Mapping[str, pd.DataFrame]

    @property
    def id(self) -> str:
        return self.about["study_id"]

    def __getitem__(self, table: str) -> pd.DataFrame:
        return self.tables[table]

    def generator(self, *purpose: object) -> np.random.Generator:
        return generator_for(self.id, *purpose)

    def row(
        self,
        metric: str,
        estimate: Estimate,
        diagnostics: Diagnostics | None = None,
        **keys: object,
    ) -> Row:
        """A row of `ESTIMATE_ROWS`. Keys not given are the study's own, or else `all`."""
        defaults = {key: self.about.get(key) for key in ("study_id", "species", "year")}
        defaults |= {key: self.about.get(key) or "all" for key in ("place", "origin", "subgroup")}
        judged = diagnostics.judge(estimate) if diagnostics else estimate
        return {
            **defaults,
            "metric": metric,
            **vars(judged),
            **(vars(diagnostics) if diagnostics else {}),
            **keys,
        }


def fit_studies(
    fit: Callable[[Study], Iterable[Row]],
    studies: duckdb.DuckDBPyRelation,
    schema: pa.Schema = ESTIMATE_ROWS,
    **tables: duckdb.DuckDBPyRelation,
) -> pa.Table:
    """The rows that `fit` gives for each row of `studies`, from the cache where nothing changed.

    Tables are split by `study_id`; one without that column goes whole to every study. Rows are
    sorted by all their columns, left to right, so that the input's order changes no figure.
    """
    name = f"{fit.__module__.removeprefix('fishway.fits.')}.{fit.__name__}"
    cache = FitCache(Folders.from_environment().cache / "fits" / name)
    listed = _sorted(studies)
    abouts = listed.to_pylist()
    inputs = {table: _sorted(relation) for table, relation in tables.items()} if abouts else {}
    shapes = {table: _columns(rows.schema) for table, rows in inputs.items()}
    method = (_code_of(fit), _columns(schema), _columns(listed.schema), shapes) if abouts else ()
    keys, jobs = [], []
    for about in abouts:
        parts = {table: _part(rows, about["study_id"]) for table, rows in inputs.items()}
        key = digest_of(*method, about, *(part.to_pydict() for part in parts.values()))[:32]
        keys.append(key)
        if not cache.has(key):
            jobs.append((about["study_id"], partial(_fit, fit, about, parts, schema, cache, key)))
    run_all(jobs)
    cache.keep_only(keys)
    if abouts:
        say(f"  {name}: {len(jobs)} fitted, {len(abouts) - len(jobs)} unchanged")
    return pa.concat_tables([schema.empty_table(), *(cache.read(k).cast(schema) for k in keys)])


def _code_of(fit: Callable[..., object]) -> str:
    # An agency's own fit is defined outside fishway.
    sources = [Path(fit.__code__.co_filename)] if hasattr(fit, "__code__") else []
    sources += [Path(__file__).parents[1] / source for source in _OTHER_SOURCES]
    return digest_of(
        sys.version_info[:2],
        digest_of_code(("estimators", "fits"), _LIBRARIES),
        *(digest_of_file(source) for source in sources if source.is_file()),
    )


def _columns(schema: pa.Schema) -> list[tuple[str, str]]:
    return [(field.name, str(field.type)) for field in schema]


def _sorted(relation: duckdb.DuckDBPyRelation) -> pa.Table:
    # DuckDB's sums are 128-bit, which would reach pandas as Decimal objects.
    columns = ", ".join(
        f"#{at}::{_PLAIN_TYPES.get(type_.id, type_)} as {identifier(column)}"
        for at, (column, type_) in enumerate(zip(relation.columns, relation.types, strict=True), 1)
    )
    return relation.project(columns).order("all").to_arrow_table()


def _part(rows: pa.Table, study_id: str) -> pa.Table:
    return (
        rows.filter(pc.field("study_id") == study_id) if "study_id" in rows.schema.names else rows
    )


def _fit(
    fit: Callable[[Study], Iterable[Row]],
    about: Row,
    parts: Mapping[str, pa.Table],
    schema: pa.Schema,
    cache: FitCache,
    key: str,
) -> None:
    study = Study(about, {table: part.to_pandas() for table, part in parts.items()})
    try:
        rows = [{**row, "study_id": row.get("study_id", study.id)} for row in fit(study)]
    except Exception as error:
        error.add_note(f"while fitting the study {study.id}")
        raise
    # from_pandas turns NaN into null.
    columns = [
        pa.array([row.get(f.name) for row in rows], f.type, from_pandas=True) for f in schema
    ]
    cache.store(key, pa.table(columns, schema=schema))
