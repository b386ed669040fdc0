from typing import Any

from fishway.fits.dam.escapement import fit
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    return fit_studies(
        fit,
        dbt.ref("int_shared__dam_runs"),
        weeks=dbt.ref("int_dam__weeks"),
        odd_days=dbt.ref("int_dam__odd_days").select("study_id, day, excess, seen"),
    )
