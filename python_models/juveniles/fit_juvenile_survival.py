from typing import Any

from fishway.fits.juveniles.survival import SURVIVAL_ROWS, survival
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    return fit_studies(
        survival,
        dbt.ref("int_juveniles__release_groups"),
        SURVIVAL_ROWS,
        m_arrays=dbt.ref("int_juveniles__m_arrays"),
    )
