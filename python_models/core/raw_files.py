"""One row for each file of the basin. Reading them also makes the views `raw.<kind>`."""

from typing import Any

from fishway.pipeline.load import load


def model(dbt: Any, session: Any) -> Any:
    return load(session)
