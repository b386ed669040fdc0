from typing import Any

from fishway.fits.genetics.populations import TEST_ROWS, fit_tests
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    groups = dbt.ref("est_genetics__groups").filter("is_population_sample and n_fish >= min_fish")
    members = dbt.ref("est_genetics__members").join(groups, "study_id, kind", how="semi")
    loci = dbt.ref("est_genetics__alleles").select("study_id, locus").distinct()
    return fit_studies(
        fit_tests,
        loci.select("study_id").distinct(),
        TEST_ROWS,
        members=members.select("study_id, sample_id, loci, alleles"),
        loci=loci,
    )
