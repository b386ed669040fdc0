"""One row for each expectation in expectations/marts that had rows to judge."""

from typing import Any

from fishway.pipeline.gates import judge


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("mart_tables")
    return judge(session, "marts")
