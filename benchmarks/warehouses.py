"""What the benchmarks of whole builds share."""

import os
import subprocess
import sys
from pathlib import Path

from fishway.pipeline.folders import Folders, project_folder
from fishway.pipeline.history import HISTORY_MARTS
from fishway.warehouse import open_warehouse

_ABOUT_THE_PAST = (
    *HISTORY_MARTS,
    "warehouse_info",
    "mart_index",
    "revisions",
    "suspicions",
    "input_changes",
    "gate_results",
)


def share_no_cache() -> None:
    """So that every first build that this process starts compiles and parses for itself."""
    for name in ("FISHWAY_SHARED_CACHE", "NUMBA_CACHE_DIR"):
        os.environ.pop(name, None)


def _environment(project: Path | None) -> dict[str, str]:
    """`project` is the source of another fishway, such as a release."""
    return os.environ | ({"PYTHONPATH": str(project / "src")} if project else {})


def start_build(basin: Path, out: Path, project: Path | None = None) -> subprocess.Popen[str]:
    return subprocess.Popen(
        [sys.executable, "-m", "fishway", "build", basin, "--out", out],
        env=_environment(project),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        start_new_session=True,
    )


def run_build(
    basin: Path, out: Path, project: Path | None = None
) -> subprocess.CompletedProcess[str]:
    process = start_build(basin, out, project)
    told, _ = process.communicate()
    return subprocess.CompletedProcess(process.args, process.returncode, told)


def run_dbt(
    folders: Folders, scratch: Path, *arguments: str, project: Path | None = None
) -> subprocess.CompletedProcess[str]:
    """Plain dbt in the project's folder, with its target and logs in `scratch`."""
    paths = {"DBT_TARGET_PATH": str(scratch / "target"), "DBT_LOG_PATH": str(scratch / "logs")}
    return subprocess.run(
        [Path(sys.executable).with_name("dbt"), *arguments],
        cwd=project or project_folder(),
        env=_environment(project) | folders.environment() | paths | {"DO_NOT_TRACK": "1"},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        check=False,
    )


def contents(warehouse: Path, with_statuses: bool = True) -> dict[str, list]:
    """A digest of the rows of each mart that depends on the basin alone."""
    columns = "*" if with_statuses else "columns(lambda name: name not like '%status%')"
    left_out = _ABOUT_THE_PAST if with_statuses else (*_ABOUT_THE_PAST, "caveats")
    with open_warehouse(warehouse) as connection:
        marts = connection.sql("select table_name from duckdb_tables() where schema_name = 'marts'")
        return {
            mart: connection.sql(
                f"select sum(hash(r)), count(*) from (select {columns} from marts.{mart}) as r"
            ).fetchall()
            for (mart,) in marts.fetchall()
            if mart not in left_out
        }


def is_suspect(warehouse: Path) -> bool:
    """Its statuses then depend on the nights before, as well as on the basin."""
    with open_warehouse(warehouse) as connection:
        return bool(connection.sql("from marts.caveats where caveat = 'suspect_night'").fetchall())
