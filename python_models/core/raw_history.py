"""One row, for the publish to come. Reading the earlier ones also makes `raw.past_<mart>`."""

from typing import Any

from fishway.pipeline.history import load_history


def model(dbt: Any, session: Any) -> Any:
    return load_history(session)
