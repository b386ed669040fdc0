from typing import Any

from fishway.fits.genetics.pedigrees import DUPLICATE_ROWS, fit_duplicates
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    samples = dbt.ref("int_genetics__screened").filter("has_enough_loci")
    return fit_studies(
        fit_duplicates,
        samples.select("study_id").distinct(),
        DUPLICATE_ROWS,
        samples=samples.select("study_id, sample_id, n_loci, error_rate, loci, alleles"),
    )
