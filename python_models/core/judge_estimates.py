from typing import Any

from fishway.pipeline.gates import judge


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("estimate_tables")
    return judge(session, "estimates")
