"""The dbt-duckdb plugin, through which plain `dbt build` gets the same care as `fishway build`."""

import json
from typing import Any

import duckdb
from dbt.adapters.duckdb.plugins import BasePlugin

from fishway.pipeline.failures import plainly
from fishway.pipeline.folders import Folders
from fishway.pipeline.workspace import claim


class Plugin(BasePlugin):
    def initialize(self, plugin_config: dict[str, Any]) -> None:
        claim(Folders.from_environment())

    def configure_connection(self, conn: duckdb.DuckDBPyConnection) -> None:
        # A hook is the only thing that dbt runs after a failure, and a hook can only run SQL.
        conn.create_function("fishway_report", _report, side_effects=True)


def _report(failures: str) -> bool:
    from fishway.report import try_to_write_report

    folders = Folders.from_environment()
    told = [plainly(step, message, folders) for step, message in json.loads(failures)]
    return try_to_write_report(folders, told)
