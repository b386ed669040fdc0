from typing import Any

from fishway.fits.genetics.pedigrees import PEDIGREE_ROWS, fit_pedigree
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    samples = dbt.ref("est_genetics__samples").filter("left_out_as is null")
    broods = dbt.ref("est_genetics__broods").filter("not is_parentage_given")
    of_broods = samples.join(
        broods.select("study_id, species as brood_species, year"),
        "brood_id = study_id or is_broodstock_apart and brood_year = year "
        "and species is not distinct from brood_species",
    )
    return fit_studies(
        fit_pedigree,
        broods,
        PEDIGREE_ROWS,
        samples=of_broods.select("study_id, sample_id, role, loci, alleles"),
    )
