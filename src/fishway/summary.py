"""A first look at a published warehouse."""

from pathlib import Path

import duckdb

from fishway.next_steps import if_nothing_estimated
from fishway.suspect_night import suspicions_in
from fishway.warehouse import format_of, open_warehouse

_SHOWN = 12
# Each population's latest figure, of all origins together where it has one.
_OFFICIAL = """
    select
        concat_ws(' ', species, nullif(counts, 'mixed')), population, year, origin,
        estimate, lower, upper, status
    from marts.population_abundance
    where estimate is not null
    qualify row_number() over (
        partition by species, run_timing, population
        order by year desc, origin != 'all', origin != 'wild', origin
    ) = 1
    order by year desc, estimate desc, species, run_timing, population
    limit ?
"""
_OF_EACH_METRIC = """
    select metric, place, year, origin, estimate, lower, upper, status
    from marts.estimates inner join marts.metrics using (metric)
    where subgroup = 'all' and lower < upper and {is_preferred}
    qualify row_number() over (
        partition by metric
        order by status_note is not null, estimate desc, study_id, place, method
    ) = 1
    order by unit != 'fish', estimate desc
    limit ?
"""


def summarise(warehouse: Path) -> str:
    """A few figures, the count of warnings, and where to look next."""
    with open_warehouse(warehouse) as connection:
        suspicions = suspicions_in(connection)
        nothing = if_nothing_estimated(connection)
        official, others = _samples(connection)
        [(n_estimates, n_studies, n_warnings)] = connection.execute(
            """
            select count(*), count(distinct study_id), (select count(*) from marts.input_problems)
            from marts.estimates
            """
        ).fetchall()
    lines = [*suspicions, ""] if suspicions else []
    lines += [*nothing, ""] if nothing else []
    lines.append(f"Published {n_estimates:,} estimates from {n_studies:,} studies in {warehouse}")
    if official:
        lines += ["Latest official figures, from marts.population_abundance:", *official]
        lines += ["Other preferred estimates:"] if others else []
    lines += others
    if n_warnings:
        lines.append(f"{n_warnings:,} warnings about the input are in marts.input_problems.")
    lines.append(f"Open {warehouse.with_name('report.html')} for charts and what needs attention.")
    lines.append("Every figure is in marts.estimates; open the warehouse with any DuckDB client.")
    return "\n".join(lines)


def _samples(connection: duckdb.DuckDBPyConnection) -> tuple[list[str], list[str]]:
    """Lines for some populations, and for different metrics. Format 1 has only the latter."""
    is_marked = format_of(connection) > 1
    official = _lines(connection, _OFFICIAL, _SHOWN // 2) if is_marked else []
    query = _OF_EACH_METRIC.format(is_preferred="is_preferred" if is_marked else "true")
    return official, _lines(connection, query, _SHOWN - len(official))


def _lines(connection: duckdb.DuckDBPyConnection, query: str, limit: int) -> list[str]:
    lines = []
    rows = connection.execute(query, [limit]).fetchall()
    for what, place, year, origin, estimate, lower, upper, status in rows:
        figure = _rounded(estimate)
        if lower is not None and upper is not None:
            figure += f" ({_rounded(lower)} to {_rounded(upper)})"
        lines.append(f"  {what:<26} {place:<22} {year or '':<5} {origin:<9} {figure:<30} {status}")
    return lines


def _rounded(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"
