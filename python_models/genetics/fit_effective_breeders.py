from typing import Any

from fishway.fits.genetics.populations import fit_breeders
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    is_cohort = "kind in ('brood', 'population_brood')"
    members = dbt.ref("est_genetics__members").filter(is_cohort)
    parentage = dbt.ref("est_genetics__parentage").filter("left_out_as is null")
    return fit_studies(
        fit_breeders,
        dbt.ref("est_genetics__groups").filter(is_cohort),
        members=members.select("study_id, sample_id, loci, alleles"),
        parentage=parentage.select("study_id, juvenile_id, parent_id"),
    )
