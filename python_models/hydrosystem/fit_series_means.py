from typing import Any

from fishway.fits.hydrosystem.over_years import fit_means
from fishway.fits.hydrosystem.rows import MEAN_ROWS
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    series = dbt.ref("est_hydrosystem__series").filter("in_means")
    groups = series.project("group_id as study_id, species, origin").distinct()
    years = series.project(
        "group_id as study_id, metric, from_place, to_place, category, jacks, year, estimate, "
        "upper, returns_incomplete, caveats"
    )
    return fit_studies(fit_means, groups, MEAN_ROWS, series=years)
