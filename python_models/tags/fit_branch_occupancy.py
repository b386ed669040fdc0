from typing import Any

from fishway.fits.studies import fit_studies
from fishway.fits.tags.branch_occupancy import ROWS, fit


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    dam_totals = dbt.ref("est_dam__root_totals")
    return fit_studies(
        fit,
        dbt.ref("int_shared__branch_studies"),
        ROWS,
        effort=dbt.ref("int_tags__effort"),
        remainders=dbt.ref("int_tags__remainders"),
        nodes=dbt.ref("int_tags__branch_nodes"),
        histories=dbt.ref("int_tags__histories"),
        weeks=dam_totals.filter("week_start is not null"),
        tag_weeks=dbt.ref("int_dam__tag_weeks"),
    )
