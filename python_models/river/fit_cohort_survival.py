from typing import Any

from fishway.fits.river.cohorts import fit_survival
from fishway.fits.river.results import RESULT_ROWS
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    studies = dbt.ref("int_river__studies").filter("analysis = 'cohorts'")
    cells = dbt.ref("int_river__cohort_m_arrays")
    doubts = dbt.ref("int_river__doubts")
    return fit_studies(fit_survival, studies, RESULT_ROWS, cells=cells, doubts=doubts)
