from typing import Any

from fishway.fits.hydrosystem.rows import FIGURE_ROWS
from fishway.fits.hydrosystem.supplied_series import fit
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    # Past the gate no row is at fault. Where a row stands in its file must not refit anything.
    series = dbt.ref("stg_hydrosystem__supplied_series").project(
        "group_id as study_id, * exclude (_file, _line, _fault, _ignored)"
    )
    return fit_studies(fit, dbt.ref("int_hydrosystem__supplied_groups"), FIGURE_ROWS, series=series)
