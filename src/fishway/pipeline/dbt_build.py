"""`dbt build` from anywhere, told in a steward's words."""

from __future__ import annotations

import os
import re
from typing import Any

import duckdb

from fishway.pipeline.failures import is_a_gates, plainly
from fishway.pipeline.folders import Folders, project_folder
from fishway.pipeline.workspace import claim, discard_work
from fishway.progress import say
from fishway.report import try_to_write_report

_MILESTONES = {
    "raw_files": "Read the basin",
    "gate_staging": "Checked its rows and structure",
    "gate_intermediate": "Prepared the studies",
    "gate_estimates": "Made the estimates",
    "gate_marts": "Built the marts",
}
_SLOW_SECONDS = 10
_DAMAGE = re.compile("Corrupt|checksum|Serialization Error|Could not read|INTERNAL|FATAL")


def run_build(folders: Folders) -> list[str]:
    """Build and publish. Returns what went wrong, so nothing if the warehouse was published."""
    try:
        claim(folders)
    except (OSError, duckdb.Error) as error:
        return plainly({"of opening the output folder": str(error)}, folders)
    is_from_nothing = not (folders.work / "target").exists()
    failed = _run_dbt(folders)
    if not is_from_nothing and any(_DAMAGE.search(message) for message in failed.values()):
        say("The work files of the last build are damaged, so this one starts again without them")
        _close_database()
        discard_work(folders)
        failed = _run_dbt(folders)
    failures = plainly(failed, folders)
    if not all(map(is_a_gates, failed.values())):
        # dbt may not have got as far as the hook that writes it.
        try_to_write_report(folders, failures)
    return failures


def _close_database() -> None:
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager

    DuckDBConnectionManager.close_all_connections()


def _run_dbt(folders: Folders) -> dict[str, str]:
    """The message of each step that failed, by its name."""
    os.environ.update(folders.environment(), DO_NOT_TRACK="1")
    from dbt.cli.main import dbtRunner  # Takes seconds, which a refusal need not wait for.

    options = {
        "--project-dir": project_folder(),
        "--profiles-dir": project_folder(),
        "--target-path": folders.work / "target",
        "--log-path": folders.work / "logs",
        "--log-level": "none",
        "--log-level-file": "info",
    }
    arguments = [str(word) for option in options.items() for word in option]
    outcome = dbtRunner(callbacks=[_tell_progress]).invoke(
        ["build", *arguments, "--no-write-json", "--no-use-colors"]
    )
    results = {result.node.name: result for result in outcome.result or []}
    if "publish" in results and results["publish"].status == "success":
        return {}
    failed = {n: r.message or "" for n, r in results.items() if r.status in ("error", "fail")}
    if outcome.exception:
        failed["dbt"] = str(outcome.exception)
    return failed or {"dbt": "It ended before the last step."}


def _tell_progress(event: Any) -> None:
    if event.info.name == "NodeFinished" and event.data.run_result.status == "success":
        name, seconds = event.data.node_info.node_name, event.data.run_result.execution_time
        if name in _MILESTONES:
            say(_MILESTONES[name])
        elif seconds > _SLOW_SECONDS:
            say(f"  {name} took {seconds:.0f} s")
