from typing import Any

from fishway.fits.genetics.spawners import SPAWNER_ROWS, fit_spawners
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    return fit_studies(
        fit_spawners,
        dbt.ref("est_genetics__broods"),
        SPAWNER_ROWS,
        spawners=dbt.ref("est_genetics__spawners"),
        pedigrees=dbt.ref("fit_pedigrees").select("study_id, caveats"),
    )
