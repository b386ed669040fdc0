"""The last step: one row, saying where the warehouse was published."""

from typing import Any

from fishway.pipeline.publish import publish


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_marts")
    dbt.ref("gate_results")
    marts = [mart for mart, _ in dbt.ref("mart_tables").fetchall()]
    return publish(session, sorted([*marts, "gate_results"]))
