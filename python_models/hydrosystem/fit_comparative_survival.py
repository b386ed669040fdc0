from typing import Any

from fishway.fits.hydrosystem.comparative_survival import fit
from fishway.fits.hydrosystem.rows import FIGURE_ROWS
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    studies, histories = dbt.ref("int_hydrosystem__studies"), dbt.ref("int_hydrosystem__histories")
    return fit_studies(fit, studies, FIGURE_ROWS, histories=histories)
