from typing import Any

from fishway.fits.juveniles.emigrants import growth
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    return fit_studies(growth, dbt.ref("int_juveniles__growth"))
