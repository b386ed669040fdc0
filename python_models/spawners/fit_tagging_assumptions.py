from typing import Any

from fishway.fits.spawners.assumptions import TEST_ROWS, fit
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    return fit_studies(
        fit,
        dbt.ref("int_spawners__tagging_studies").filter("not is_summed"),
        TEST_ROWS,
        fish=dbt.ref("int_spawners__tagged_fish"),
    )
