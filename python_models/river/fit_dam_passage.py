from typing import Any

from fishway.fits.river.passage import fit_passage
from fishway.fits.river.results import RESULT_ROWS
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    studies = dbt.ref("int_river__studies").filter("analysis = 'dam_passage'")
    days, sightings = dbt.ref("int_river__dam_days"), dbt.ref("int_river__downstream_sightings")
    doubts = dbt.ref("int_river__doubts")
    return fit_studies(
        fit_passage, studies, RESULT_ROWS, days=days, sightings=sightings, doubts=doubts
    )
