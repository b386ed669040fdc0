from typing import Any

from fishway.fits.dam.sex_and_age import ROWS, fit
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    samples = dbt.ref("int_tags__population_samples")
    return fit_studies(fit, dbt.ref("int_shared__dam_runs"), ROWS, samples=samples)
