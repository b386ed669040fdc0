from typing import Any

from fishway.fits.spawners.lincoln_petersen import PETERSEN_ROWS, fit
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    return fit_studies(
        fit,
        dbt.ref("int_spawners__tagging_studies").filter("tagging = 'weir'"),
        PETERSEN_ROWS,
        fish=dbt.ref("int_spawners__tagged_fish").filter("tagging = 'weir'"),
        sums=dbt.ref("int_shared__mark_recaptures").select("* exclude (_file, _line)"),
        tests=dbt.ref("fit_tagging_assumptions").filter("tagging = 'weir'"),
    )
