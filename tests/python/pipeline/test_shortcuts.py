"""What is done more quickly than dbt does it ends as dbt's own way does."""

import os
import shutil
import subprocess
import sys

import duckdb
import pytest
from basins import write_files

from fishway.pipeline.folders import project_folder

BUILD = """
import sys
from dbt.cli.main import dbtRunner
from fishway.pipeline.shortcuts import shortcuts
with shortcuts(is_known_valid=False):
    sys.exit(not dbtRunner().invoke(["build", "--no-use-colors"]).success)
"""
PROJECT = {
    "dbt_project.yml": "{name: fishway, profile: small, models: {+materialized: table}}",
    "profiles.yml": "small: {target: t, outputs: {t: {type: duckdb, path: small.duckdb}}}",
    "macros/hooks.sql": "{% macro ask_fishway(step, node) %}{{ return(false) }}{% endmacro %}",
}
CONTRACT = """
  - name: {}
    config: {{contract: {{enforced: true}}}}
    columns:
      - {{name: a, data_type: integer, constraints: [{{type: not_null}}]}}
      - {{name: b, data_type: varchar}}
"""
MARTS = {
    "as_declared": "select 1 as a, 'x' as b",
    "in_another_order": "select 'x' as b, 1 as a",
    "of_another_type": "select 1.5 as a, 'x' as b",
    "with_one_more": "select 1 as a, 'x' as b, 2 as c",
    "with_one_less": "select 1 as a",
    "with_a_null": "select null::integer as a, 'x' as b",
}


@pytest.fixture
def build(tmp_path):
    def run(files):
        write_files(tmp_path, PROJECT | files)
        shutil.copy(project_folder() / "macros/pipeline/materializations.sql", tmp_path / "macros")
        environment = {k: v for k, v in os.environ.items() if not k.startswith("DBT_")}
        return subprocess.run(
            [sys.executable, "-c", BUILD],
            cwd=tmp_path,
            env=environment | {"DO_NOT_TRACK": "1"},
            capture_output=True,
            text=True,
            check=False,
        )

    return run


def test_a_contract_is_still_enforced(build, tmp_path):
    files = {f"models/{name}.sql": sql for name, sql in MARTS.items()}
    run = build(files | {"models/marts.yml": "models:" + "".join(map(CONTRACT.format, MARTS))})
    assert "PASS=2 WARN=0 ERROR=4" in run.stdout, run.stdout
    for reason in ("data type mismatch", "missing in contract", "in definition", "NOT NULL"):
        assert reason in run.stdout
    with duckdb.connect(tmp_path / "small.duckdb") as made:
        assert made.sql("from as_declared union from in_another_order").fetchall() == [(1, "x")]


def test_each_model_calls_macros_in_its_own_context(build, tmp_path):
    macros = """
        {% macro who() %}{{ adapter.dispatch('who', 'fishway')() }}{% endmacro %}
        {% macro duckdb__who() %}{{ dbt.string_literal(this.name) }}{% endmacro %}
    """
    models = {f"models/{name}.sql": "select {{ who() }}, {{ fishway.who() }}" for name in "ab"}
    run = build(models | {"macros/who.sql": macros})
    assert run.returncode == 0, run.stdout
    with duckdb.connect(tmp_path / "small.duckdb") as made:
        assert made.sql("from a union all from b").fetchall() == [("a", "a"), ("b", "b")]


def test_a_cycle_is_still_found(build):
    run = build({"models/a.sql": "from {{ ref('b') }}", "models/b.sql": "from {{ ref('a') }}"})
    assert run.returncode == 1 and "Found a cycle" in run.stdout + run.stderr
