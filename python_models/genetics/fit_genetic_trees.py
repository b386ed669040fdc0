from typing import Any

from fishway.fits.genetics.populations import TREE_ROWS, fit_trees
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    distances = dbt.ref("est_genetics__distances")
    tips = dbt.ref("est_genetics__groups").filter("is_tip")
    alleles = dbt.ref("est_genetics__alleles").join(tips, "study_id", how="semi")
    return fit_studies(
        fit_trees,
        distances.select("'trees' as study_id").distinct(),
        TREE_ROWS,
        distances=distances.select(
            "study_id as one, other_study_id as other, species, gendist_distance as distance"
        ),
        alleles=alleles.select("study_id as tip, locus, allele, frequency"),
    )
