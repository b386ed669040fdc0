"""The dbt-duckdb plugin, through which plain `dbt build` gets the same care as `fishway build`."""

from functools import cache
from pathlib import Path
from typing import Any

import duckdb
from dbt.adapters.duckdb.plugins import BasePlugin
from dbt.adapters.factory import get_adapter_by_type
from dbt.flags import get_flags
from dbt_common.exceptions import DbtRuntimeError

from fishway.machine import memory_limit
from fishway.pipeline.direct import seed_query
from fishway.pipeline.failures import plainly
from fishway.pipeline.folders import Folders
from fishway.pipeline.garbage import collect_seldom
from fishway.pipeline.graph import Graph
from fishway.pipeline.night import Night, Run
from fishway.pipeline.ownership import OutputFolderError
from fishway.pipeline.retry import build_again, is_retry
from fishway.pipeline.workspace import BuildRunningError, claim
from fishway.progress import say
from fishway.report import try_to_write_report
from fishway.suspect_night import suspicions_in

# `fishway build` leaves here the night that it has begun, by output folder.
begun: dict[Path, Night] = {}

_DUCKDB = {
    "autoinstall_known_extensions": False,
    # Draws are random, so trying to compress them only takes time.
    "disabled_compression_methods": "alp,alprd",
    # Small tables are written to the file together, and not each as it is made.
    "checkpoint_threshold": "1GB",
}


class Plugin(BasePlugin):
    def initialize(self, plugin_config: dict[str, Any]) -> None:
        self._folders = Folders.from_environment()
        self._is_built_again = is_retry() and get_flags().WHICH in ("build", "run")
        if self._is_built_again and not _passes_again():
            raise DbtRuntimeError("The build was run again, and failed as told above.")
        try:
            claim(self._folders)
        except (BuildRunningError, OutputFolderError) as refusal:
            raise DbtRuntimeError(str(refusal)) from None
        collect_seldom()

    def update_connection_config(self, creds: Any, config: dict[str, Any]) -> None:
        # Not in the profile, where dbt-duckdb would take the path for a URL and cut it at a #.
        creds.path = str(self._folders.work_database)
        config.update(_DUCKDB | {"memory_limit": memory_limit()} | config)

    def configure_connection(self, conn: duckdb.DuckDBPyConnection) -> None:
        self._database = conn

    def store(self, target_config: Any) -> None:
        """Answers the macro `ask_fishway`."""
        question = target_config.config
        arguments = {key: value for key, value in question.items() if key != "step"}
        question["answer"] = getattr(self, "_" + question["step"])(**arguments)

    def _start(self, selected: list[str], is_gated: bool) -> None:
        flags, adapter = get_flags(), get_adapter_by_type("duckdb")
        self._manifest = adapter.get_macro_resolver()
        run = Run(
            set(selected),
            Path(adapter.config.project_root).resolve(),
            may_publish=flags.WHICH in ("build", "run") and not self._is_built_again,
            is_full_refresh=bool(getattr(flags, "FULL_REFRESH", False)),
            why_unfit=_why_unfit(flags, is_gated),
        )
        night = begun.pop(self._folders.out, None)
        self._is_plain_dbt = night is None
        try:
            self._night = night or Night(self._folders)
            if not night:
                self._night.start_reading()
            self._night.start(self._database.cursor(), Graph.from_manifest(self._manifest), run)
        except (OSError, MemoryError, duckdb.Error, OutputFolderError) as error:
            if night:
                raise
            failures = plainly({"of reading the basin": str(error) or repr(error)}, self._folders)
            if run.may_publish:
                try_to_write_report(self._folders, failures)
            raise DbtRuntimeError("\n".join(failures)) from None

    def _stands(self, node: str) -> bool:
        return self._night.stands(node)

    def _salt(self, node: str) -> str:
        return self._night.salt(node)

    def _seed_query(self, node: str) -> str:
        seed = self._manifest.nodes[node]
        return seed_query(Path(seed.root_path, seed.original_file_path), seed.config.column_types)

    def _finish(self, results: list[Any]) -> str:
        built = [result for result in results if result.node.resource_type != "source"]
        made = {r.node.unique_id for r in built if r.status in ("success", "pass", "warn")}
        failed = {r.node.unique_id: r.message or "" for r in built if r.status in ("error", "fail")}
        with self._database.cursor() as session:
            failures = self._night.finish(session, made, failed)
            # `fishway build` says it in its summary.
            if self._is_plain_dbt and self._night.is_published:
                for line in suspicions_in(session):
                    say(line)
        if failures and built and not failed:
            # `dbt retry` passes over a failed hook, and with no node left would do nothing.
            built[-1].status = type(built[-1].status).Skipped
        return "\n".join(failures)


@cache
def _passes_again() -> bool:
    """Once only: dbt sets the plugin up anew for each connection that it fails to open."""
    return build_again(get_flags())


def _why_unfit(flags: Any, is_gated: bool) -> str | None:
    for flag in ("empty", "sample", "defer"):
        if getattr(flags, flag.upper(), None):
            return f"a run with --{flag} is not of the whole basin"
    return None if is_gated else "the gates are switched off"
