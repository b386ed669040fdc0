"""`dbt build` from anywhere, told in a steward's words."""

from __future__ import annotations

import os
import re
from typing import Any

from fishway.pipeline.folders import Folders, project_folder
from fishway.pipeline.workspace import claim, discard_work_database
from fishway.progress import say

_MILESTONES = {
    "raw_files": "Read the basin",
    "gate_staging": "Checked its rows and structure",
    "gate_intermediate": "Prepared the studies",
    "gate_estimates": "Made the estimates",
    "gate_marts": "Built the marts",
}
_SLOW_SECONDS = 10


def run_build(folders: Folders, *selection: str) -> list[str]:
    """Build and publish. Returns what went wrong, so nothing if the warehouse was published."""
    claim(folders)
    discard_work_database(folders)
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
        ["build", *arguments, "--no-write-json", "--no-use-colors", *selection]
    )
    if outcome.exception:
        return [str(outcome.exception)]
    failed = [result for result in outcome.result if result.status in ("error", "fail")]
    return [_plainly(result.node.name, result.message or "", folders) for result in failed]


def _tell_progress(event: Any) -> None:
    if event.info.name == "NodeFinished" and event.data.run_result.status == "success":
        name, seconds = event.data.node_info.node_name, event.data.run_result.execution_time
        if name in _MILESTONES:
            say(_MILESTONES[name])
        elif seconds > _SLOW_SECONDS:
            say(f"  {name} took {seconds:.0f} s")


def _plainly(node: str, message: str, folders: Folders) -> str:
    if gate := re.search(r"The \w+ gate failed\..*", message, re.DOTALL):
        return "\n".join(line.strip() for line in gate[0].splitlines())
    if "No space left on device" in message:
        return f"The disk that holds {folders.out} is full. Free some space and build again."
    last_lines = " ".join(line.strip() for line in message.strip().splitlines()[-2:])
    return f"The step {node} failed: {last_lines}\nMore is in {folders.work / 'logs' / 'dbt.log'}."
