from typing import Any

from fishway.fits.genetics.pedigrees import PEDIGREE_ROWS, fit_pedigree
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    samples = dbt.ref("est_genetics__samples").filter("left_out_as is null")
    return fit_studies(
        fit_pedigree,
        dbt.ref("est_genetics__broods").filter("not is_parentage_given"),
        PEDIGREE_ROWS,
        samples=samples.select("brood_id as study_id, sample_id, role, loci, alleles"),
    )
