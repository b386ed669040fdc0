from typing import Any

from fishway.fits.hydrosystem.over_years import fit_productivity
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    broods = (
        dbt.ref("est_hydrosystem__broods")
        .filter("recruits_per_spawner is not null and not returns_incomplete")
        .project(
            "population as study_id, species, brood_year, estimate as sar, recruits_per_spawner, "
            "list_concat(caveats, recruits_caveats) as caveats"
        )
    )
    populations = broods.aggregate("study_id, max(species) as species")
    return fit_studies(fit_productivity, populations, broods=broods)
