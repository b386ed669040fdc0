"""`dbt build` from anywhere, of what has changed alone, told in a steward's words."""

from __future__ import annotations

import os
from functools import partial
from typing import Any

import duckdb

from fishway.pipeline.assistant import assisted, meanwhile
from fishway.pipeline.failures import is_damage, plainly
from fishway.pipeline.folders import Folders, project_folder
from fishway.pipeline.garbage import uncollected
from fishway.pipeline.graph import Graph
from fishway.pipeline.load import sizes_of
from fishway.pipeline.night import Night
from fishway.pipeline.parse_cache import kept_parse
from fishway.pipeline.warm_up import compile_branch_model, prepare_report
from fishway.pipeline.workspace import claim, discard_work
from fishway.progress import say
from fishway.report import try_to_write_report

_MILESTONES = {
    "gate_raw": "Read the basin",
    "gate_staging": "Checked its rows and structure",
    "gate_intermediate": "Prepared the studies",
    "gate_estimates": "Made the estimates",
    "gate_marts": "Built the marts",
}
_SLOW_SECONDS = 10
_SMALL_BYTES = 2**30
_STALE = "stale"
_MACHINES_FAULTS = (OSError, MemoryError, duckdb.Error)


def run_build(folders: Folders) -> list[str]:
    """Build and publish. Returns what went wrong, so nothing if the warehouse is now current."""
    try:
        claim(folders)
    except _MACHINES_FAULTS as error:
        return plainly({"of opening the output folder": str(error)}, folders)
    is_from_nothing = not folders.work_database.exists()
    failures, is_damaged = _build(folders)
    if is_damaged and not is_from_nothing:
        say("The work files of the last build are damaged, so this one starts again without them")
        discard_work(folders)
        failures, _ = _build(folders)
    return failures


def _build(folders: Folders) -> tuple[list[str], bool]:
    """What went wrong, and whether the work files may be to blame."""
    try:
        night = Night(folders)
        night.start_reading(in_background=night.is_surely_new)
        if not night.is_surely_new and night.is_as_published:
            night.say_nothing_new()
            return [], False
        with assisted():
            if not night.receipt.inputs and _is_small(folders):
                night.when_read(_warm_up)
            error = _run_dbt(night)
        if night.why_unpublished:
            return ["A DBT_ variable in the environment cut the build short. Unset it."], False
        if night.failures is not None:
            return night.failures, night.is_damaged
    except _MACHINES_FAULTS as raised:
        error = raised
    message = str(error) or repr(error)
    failures = plainly({"dbt": message}, folders)
    try_to_write_report(folders, failures)
    return failures, is_damage(message)


def _is_small(folders: Folders) -> bool:
    """A large basin needs the memory that the compiler holds more than the seconds it saves."""
    return sum(size for _, size in sizes_of(folders)) < _SMALL_BYTES


def _warm_up(kinds: set[str | None]) -> None:
    if "parent_child" in kinds:
        meanwhile(compile_branch_model)


def _run_dbt(night: Night) -> BaseException:
    """Returns why dbt ended, in case that was before the night's finish."""
    folders = night.folders
    os.environ.update(folders.environment(), DO_NOT_TRACK="1")
    with uncollected():
        from dbt.adapters.duckdb.connections import DuckDBConnectionManager
        from dbt.cli.main import dbtRunner  # Takes seconds, which a quiet night need not wait for.

        from fishway.pipeline.plugin import begun
        from fishway.pipeline.shortcuts import shortcuts

    options = {
        "--project-dir": project_folder(),
        "--profiles-dir": project_folder(),
        "--target-path": folders.work / "target",
        "--log-path": folders.work / "logs",
        "--log-level": "none",
        "--log-level-file": "info",
    }
    arguments = [str(word) for option in options.items() for word in option]
    arguments += ["--no-write-json", "--no-use-colors"]
    with kept_parse(folders) as is_kept, shortcuts(is_known_valid=is_kept), uncollected():
        outcome = dbtRunner().invoke(["parse", *arguments])
    if outcome.success:
        _tag_stale_nodes(night, outcome.result)
        arguments += ["--select", f"tag:{_STALE}", "--indirect-selection", "empty"]
        arguments += ["--use-fast-test-edges"]
        begun[folders.out] = night
        try:
            runner = dbtRunner(outcome.result, [partial(_follow, folders)])
            with shortcuts(is_known_valid=True):
                outcome = runner.invoke(["build", *arguments])
        finally:
            begun.pop(folders.out, None)
            DuckDBConnectionManager.close_all_connections()
    if isinstance(outcome.exception, KeyboardInterrupt):
        raise outcome.exception
    return outcome.exception or RuntimeError("It ended before the last step.")


def _tag_stale_nodes(night: Night, manifest: Any) -> None:
    """dbt takes seconds to match a long list of names, so they are tagged, in memory alone."""
    with duckdb.connect(night.folders.work_database) as session:
        stale = night.to_run(session, Graph.from_manifest(manifest))
    # With nothing selected, dbt would not run the hook that publishes.
    for id_ in {*stale, "model.fishway.raw_files"}:
        node = manifest.nodes.get(id_) or manifest.unit_tests[id_].config
        node.tags = [*node.tags, _STALE]


def _follow(folders: Folders, event: Any) -> None:
    if event.info.name == "NodeFinished" and event.data.run_result.status == "success":
        name, seconds = event.data.node_info.node_name, event.data.run_result.execution_time
        if name == "gate_estimates":
            # The assistant has nothing else to do while the marts are made.
            meanwhile(prepare_report, folders.code_cache)
        if name in _MILESTONES:
            say(_MILESTONES[name])
        elif seconds > _SLOW_SECONDS:
            say(f"  {name} took {seconds:.0f} s")
