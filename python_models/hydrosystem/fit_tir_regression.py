from typing import Any

from fishway.fits.hydrosystem.over_years import fit_tir_regression
from fishway.fits.hydrosystem.rows import REGRESSION_ROWS
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    years = dbt.ref("est_hydrosystem__regression_years")
    regressions = years.project("study_id").distinct()
    return fit_studies(fit_tir_regression, regressions, REGRESSION_ROWS, years=years)
