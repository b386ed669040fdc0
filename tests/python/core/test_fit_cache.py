"""A cached fit stands only while all that it was made from does."""

import ast
import sys
from pathlib import Path

import duckdb
import pyarrow as pa
import pytest

from fishway.fits import studies
from fishway.fits.cache import FitCache

SCHEMA = pa.schema({"study_id": pa.string(), "n": pa.int64()})


@pytest.fixture
def count_fits(tmp_path, monkeypatch):
    monkeypatch.setenv("FISHWAY_OUT", str(tmp_path))
    fitted, session = [], duckdb.connect()

    def fit(study):
        fitted.append(study.id)
        return [{"n": 1}]

    def count(schema=SCHEMA, table="fish", rows="select 1 as n", about="select 'a' as study_id"):
        studies.fit_studies(fit, session.sql(about), schema, **{table: session.sql(rows)})
        return len(fitted)

    return count


@pytest.mark.parametrize(
    "change",
    [
        {"schema": SCHEMA.append(pa.field("m", pa.int64()))},
        {"schema": SCHEMA.set(1, pa.field("n", pa.float64()))},
        {"table": "redds"},
        {"rows": "select 1::bigint as n"},
        {"rows": "select 1 as m"},
    ],
)
def test_a_change_of_shape_fits_again(count_fits, change):
    assert [count_fits(), count_fits(), count_fits(**change)] == [1, 1, 2]


def test_the_key_covers_all_that_fits_import():
    root = Path(studies.__file__).parents[1]
    imported = set()
    for path in [*root.glob("fits/**/*.py"), *root.glob("estimators/**/*.py")]:
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                imported |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                imported |= {f"{node.module}.{alias.name}" for alias in node.names}
    covered = (
        *sys.stdlib_module_names,
        *studies._LIBRARIES,
        *(f"fishway.{s.removesuffix('.py').replace('/', '.')}" for s in studies._OTHER_SOURCES),
        *("fishway.fits", "fishway.estimators"),
        # These only bring the tables, which are in the key, or say where and how to run.
        *("duckdb", "fishway.sql_text", "fishway.digests", "fishway.pipeline.folders"),
        *("fishway.machine", "fishway.progress", "fishway.pipeline.assistant"),
    )
    prefixes = tuple(f"{name}." for name in covered)
    assert {name for name in imported if not f"{name}.".startswith(prefixes)} == set()


def test_only_the_caches_own_entries_are_deleted(tmp_path):
    cache, kept, stale = FitCache(tmp_path), "a" * 32, "b" * 32
    for key in (kept, stale):
        cache.store(key, SCHEMA.empty_table())
    mine = [tmp_path / name for name in ("notes", f"{kept}.copy.parquet", f"{stale}.txt")]
    for path in mine:
        path.write_text("mine")
    (tmp_path / f"{stale}.draft").mkdir()
    cache.keep_only([kept])
    assert (cache.has(kept), cache.has(stale)) == (True, False)
    assert [path.read_text() for path in mine] == ["mine"] * 3
