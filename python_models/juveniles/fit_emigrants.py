from typing import Any

from fishway.fits.juveniles.emigrants import emigrants
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    return fit_studies(
        emigrants,
        dbt.ref("int_juveniles__trap_studies"),
        strata=dbt.ref("int_juveniles__strata"),
        variation=dbt.ref("int_juveniles__weekly_variation"),
    )
