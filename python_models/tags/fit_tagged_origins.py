from typing import Any

from fishway.fits.studies import fit_studies
from fishway.fits.tags.origins import fit


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    return fit_studies(fit, dbt.ref("int_tags__origin_counts"))
