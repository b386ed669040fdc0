from typing import Any

from fishway.fits.river.life_cycle import fit_life_cycle
from fishway.fits.river.results import RESULT_ROWS
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    studies = dbt.ref("int_river__studies").filter("analysis = 'life_cycle'")
    routes = dbt.ref("stg_river__routes").project(
        "study_id, population, occasion, site, role, known_detection, adult_group"
    )
    cells = dbt.ref("int_river__life_cycle_m_arrays")
    doubts = dbt.ref("int_river__doubts")
    return fit_studies(
        fit_life_cycle, studies, RESULT_ROWS, routes=routes, cells=cells, doubts=doubts
    )
