"""The views `preferred` and `official`, from which the report takes its figures."""

import duckdb

from fishway.warehouse import format_of

_MARKED = """
    create or replace temp view preferred as from marts.estimates where is_preferred;
    create or replace temp view official as from marts.population_abundance;
"""
# After a failed build the last warehouse may be of format 1. Where its subjects made no choice,
# every method counts.
_UNMARKED = """
    create or replace temp view preferred as
    from marts.estimates
    anti join (from marts.adult_indicators where not is_preferred)
        using (study_id, metric, place, origin, subgroup, method)
    where metric != 'emigrants' or method in (select method from marts.emigrant_abundance);
    create or replace temp view official as
    select *, null as run_timing, null as population, null as major_group, null as counts,
        null as jacks
    from marts.estimates where false;
"""


def define_preferred(warehouse: duckdb.DuckDBPyConnection) -> None:
    warehouse.execute(_UNMARKED if format_of(warehouse) == 1 else _MARKED)
