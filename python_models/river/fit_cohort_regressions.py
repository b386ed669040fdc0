from typing import Any

from fishway.fits.river.cohorts import fit_regressions
from fishway.fits.river.results import RESULT_ROWS
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    studies = dbt.ref("int_river__studies").filter("analysis = 'cohorts'")
    cohorts = dbt.ref("est_river__cohort_mortality")
    return fit_studies(fit_regressions, studies, RESULT_ROWS, cohorts=cohorts)
