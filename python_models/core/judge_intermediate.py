from typing import Any

from fishway.pipeline.gates import judge


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("intermediate_tables")
    return judge(session, "intermediate")
