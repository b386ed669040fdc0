from typing import Any

from fishway.fits.status.series import STATUS_ROWS
from fishway.fits.status.tables import fit
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    series = dbt.ref("est_populations__series")
    return fit_studies(
        fit,
        series.select("study_id, assumed_cv").distinct(),
        STATUS_ROWS,
        figures=series,
        goals=series.filter("goal is not null")
        .select("study_id, species, run_timing, population, origin, goal")
        .distinct(),
    )
