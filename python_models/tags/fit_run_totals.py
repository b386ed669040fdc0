from typing import Any

from fishway.fits.studies import fit_studies
from fishway.fits.tags.run_totals import fit


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    totals = dbt.ref("int_tags__given_totals")
    return fit_studies(fit, dbt.ref("int_shared__branch_studies"), totals=totals)
