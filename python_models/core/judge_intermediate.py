"""One row for each expectation in expectations/intermediate that had rows to judge."""

from typing import Any

from fishway.pipeline.gates import judge


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("int_core__tables")
    return judge(session, "intermediate")
