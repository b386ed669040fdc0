"""One row for each expectation in expectations/staging that had rows to judge."""

from typing import Any

from fishway.pipeline.gates import judge


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("stg_core__problems")
    dbt.ref("stg_core__row_counts")
    return judge(session, "staging")
