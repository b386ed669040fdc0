from typing import Any

from fishway.fits.genetics.redds import CALIBRATION_ROWS, fit_calibration
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    years = dbt.ref("est_genetics__calibration_years")
    places = years.select("study_id, species, place").distinct()
    return fit_studies(fit_calibration, places, CALIBRATION_ROWS, years=years)
