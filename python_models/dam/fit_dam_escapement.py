"""One row for each figure of the dam model, by run, origin and week."""

from typing import Any

from fishway.fits.dam.escapement import fit
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    return fit_studies(fit, dbt.ref("int_dam__runs"), weeks=dbt.ref("int_dam__weeks"))
