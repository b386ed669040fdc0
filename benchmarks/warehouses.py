"""What the benchmarks of whole builds share."""

import subprocess
import sys
from pathlib import Path

from fishway.pipeline.history import HISTORY_MARTS
from fishway.warehouse import open_warehouse

_ABOUT_THE_PAST = (*HISTORY_MARTS, "warehouse_info", "revisions", "input_changes", "gate_results")


def start_build(basin: Path, out: Path) -> subprocess.Popen[str]:
    command = [sys.executable, "-m", "fishway", "build", basin, "--out", out]
    return subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, start_new_session=True
    )


def contents(warehouse: Path) -> dict[str, list]:
    """A digest of the rows of each mart that depends on the basin alone."""
    with open_warehouse(warehouse) as connection:
        marts = connection.sql("select table_name from duckdb_tables() where schema_name = 'marts'")
        return {
            mart: connection.sql(f"select sum(hash(r)), count(*) from marts.{mart} as r").fetchall()
            for (mart,) in marts.fetchall()
            if mart not in _ABOUT_THE_PAST
        }
