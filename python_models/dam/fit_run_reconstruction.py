from typing import Any

from fishway.fits.dam.reconstruction import ROWS, fit
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    runs = dbt.ref("int_shared__dam_runs")
    return fit_studies(
        fit,
        runs.filter("is_fall_chinook"),
        ROWS,
        weeks=dbt.ref("int_dam__weeks"),
        odd_days=dbt.ref("int_dam__odd_days").select("study_id, day, excess, seen"),
        tags=dbt.ref("int_dam__ladder_histories"),
        trapped=dbt.ref("int_dam__trap_groups"),
        hauls=dbt.ref("stg_dam__trap_hauls")
        .filter("_fault is null and _ignored is null")
        .aggregate("run_id as study_id, origin, sex, sum(hauled) as hauled"),
    )
