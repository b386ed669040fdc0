from typing import Any

from fishway.fits.river.adults import fit_conversion
from fishway.fits.river.results import RESULT_ROWS
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    studies = dbt.ref("int_river__studies").filter("analysis = 'adult_conversion'")
    adults = dbt.ref("int_river__adults").project("* exclude (tag_code, entered_at)")
    doubts = dbt.ref("int_river__doubts")
    return fit_studies(fit_conversion, studies, RESULT_ROWS, adults=adults, doubts=doubts)
