"""One row for each expectation in expectations/estimates that had rows to judge."""

from typing import Any

from fishway.pipeline.gates import judge


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    dbt.ref("int_core__metrics")
    dbt.ref("int_core__estimates")
    return judge(session, "estimates")
