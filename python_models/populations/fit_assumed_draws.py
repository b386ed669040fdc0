from typing import Any

from fishway.fits.assumed_draws import assumed_draws


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    lacking = dbt.ref("est_populations__sources").filter("draws is null and estimate is not null")
    return assumed_draws(lacking.select("estimate_id, estimate, se").fetchall())
