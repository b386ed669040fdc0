from typing import Any

from fishway.fits.dam.sex_and_age import ROWS, fit
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    samples = dbt.ref("int_tags__population_samples")
    runs = dbt.ref("int_shared__runs").select(
        "run_id as study_id, species_of(species) as species, year"
    )
    return fit_studies(fit, runs.join(samples, "study_id", how="semi"), ROWS, samples=samples)
