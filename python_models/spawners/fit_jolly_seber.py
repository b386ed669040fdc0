from typing import Any

from fishway.fits.spawners.jolly_seber import JOLLY_SEBER_ROWS, fit
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    return fit_studies(
        fit,
        dbt.ref("int_spawners__tagging_studies").filter("tagging = 'carcass'"),
        JOLLY_SEBER_ROWS,
        periods=dbt.ref("int_spawners__periods"),
        tests=dbt.ref("fit_tagging_assumptions").filter("tagging = 'carcass'"),
    )
