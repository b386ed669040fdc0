from typing import Any

from fishway.pipeline.gates import judge


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("staging_tables")
    return judge(session, "staging")
