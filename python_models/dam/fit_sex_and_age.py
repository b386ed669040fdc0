"""One row for each population's female share, and its share of each age, by run and origin."""

from typing import Any

from fishway.fits.dam.sex_and_age import ROWS, fit
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    samples = dbt.ref("int_dam__population_samples")
    return fit_studies(fit, dbt.ref("int_dam__runs"), ROWS, samples=samples)
