"""The dbt-duckdb plugin, through which plain `dbt build` gets the same care as `fishway build`."""

from typing import Any

from dbt.adapters.duckdb.plugins import BasePlugin

from fishway.pipeline.folders import Folders
from fishway.pipeline.workspace import claim


class Plugin(BasePlugin):
    def initialize(self, plugin_config: dict[str, Any]) -> None:
        claim(Folders.from_environment())
