"""One row for each expectation in expectations/raw that had rows to judge."""

from typing import Any

from fishway.pipeline.gates import judge


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("raw_problems")
    return judge(session, "raw")
