"""A first look at a published warehouse."""

from pathlib import Path

from fishway.warehouse import open_warehouse

_SHOWN = 12


def summarise(warehouse: Path) -> str:
    """A few estimates from different metrics, the count of warnings, and where to look next."""
    with open_warehouse(warehouse) as connection:
        sample = connection.execute(
            """
            select metric, place, year, origin, estimate, lower, upper, status
            from marts.estimates inner join marts.metrics using (metric)
            where subgroup = 'all' and lower < upper
            qualify row_number() over (
                partition by metric
                order by status_note is not null, estimate desc, study_id, place, method
            ) = 1
            order by unit != 'fish', estimate desc
            limit ?
            """,
            [_SHOWN],
        ).fetchall()
        [(n_estimates, n_studies, n_warnings)] = connection.execute(
            """
            select count(*), count(distinct study_id), (select count(*) from marts.input_problems)
            from marts.estimates
            """
        ).fetchall()
    lines = [f"Published {n_estimates:,} estimates from {n_studies:,} studies in {warehouse}"]
    for metric, place, year, origin, estimate, lower, upper, status in sample:
        figure = f"{_rounded(estimate)} ({_rounded(lower)} to {_rounded(upper)})"
        lines.append(
            f"  {metric:<26} {place:<22} {year or '':<5} {origin:<9} {figure:<30} {status}"
        )
    if n_warnings:
        lines.append(f"{n_warnings:,} warnings about the input are in marts.input_problems.")
    lines.append(f"Open {warehouse.with_name('report.html')} for charts and what needs attention.")
    lines.append("Every figure is in marts.estimates; open the warehouse with any DuckDB client.")
    return "\n".join(lines)


def _rounded(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"
