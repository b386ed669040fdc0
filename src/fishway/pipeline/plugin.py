"""The dbt-duckdb plugin, through which plain `dbt build` gets the same care as `fishway build`."""

import gc
import json
from typing import Any

import duckdb
from dbt.adapters.duckdb.plugins import BasePlugin

from fishway.machine import memory_limit
from fishway.pipeline.failures import is_a_gates, plainly
from fishway.pipeline.folders import Folders
from fishway.pipeline.workspace import claim, mark_finished
from fishway.report import try_to_write_report


class Plugin(BasePlugin):
    def initialize(self, plugin_config: dict[str, Any]) -> None:
        claim(Folders.from_environment())
        # dbt's manifest is a great many objects that never die, yet each collection walks them.
        gc.set_threshold(50_000)

    def configure_connection(self, conn: duckdb.DuckDBPyConnection) -> None:
        conn.execute("set memory_limit = ?", [memory_limit()])
        # A hook is the only thing that dbt runs after a failure, and a hook can only run SQL.
        conn.create_function("fishway_finish", _finish, side_effects=True)


def _finish(failures: str, is_published: bool) -> bool:
    """`failures` is JSON: the message of each step that failed, by its name."""
    folders, messages = Folders.from_environment(), json.loads(failures)
    if messages or is_published:
        try_to_write_report(folders, plainly(messages, folders))
    if all(map(is_a_gates, messages.values())):
        mark_finished(folders)
    return True
