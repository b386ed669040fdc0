from typing import Any

from fishway.fits.studies import fit_studies
from fishway.fits.tags.origins import fit


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    counts = dbt.ref("int_shared__run_tags").aggregate(
        "run_id as study_id, count_if(rear_type = 'wild') as n_wild, "
        "count_if(rear_type = 'hatchery') as n_hatchery",
        "run_id",
    )
    return fit_studies(fit, counts.join(dbt.ref("int_shared__dam_runs"), "study_id", how="semi"))
