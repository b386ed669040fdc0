from typing import Any

from fishway.fits.genetics.stocks import STOCK_ROWS, fit_stocks
from fishway.fits.studies import fit_studies


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")
    is_assigned = "kind in ('baseline', 'mixture', 'run')"
    members = dbt.ref("est_genetics__members").filter(is_assigned)
    columns = "sample_id, species_of(species) as species, collection, reporting_unit, loci, alleles"
    groups = dbt.ref("est_genetics__groups").filter(is_assigned)
    return fit_studies(
        fit_stocks,
        groups.select("study_id, kind, species, year, place, species_of(species) as of_species"),
        STOCK_ROWS,
        members=members.select(f"study_id, {columns}"),
        reference=members.filter("kind = 'baseline'").select(columns),
    )
