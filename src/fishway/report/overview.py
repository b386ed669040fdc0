"""The first screen: each root's latest total, and each population's latest figure and trend."""

from __future__ import annotations

from itertools import groupby

import duckdb

from fishway.report.view import Row

SPARK_WIDTH, SPARK_HEIGHT = 96, 26
_FIGURE = "{estimate: estimate, lower: lower, upper: upper, status: status, note: status_note}"
_POPULATIONS = f"""
    with latest as (
        select
            page, min(year) as year, min(replace(counts, 'mixed', 'fish')) as counts,
            first({_FIGURE}) filter (origin = 'wild') as wild,
            first({_FIGURE}) filter (origin = 'all') as total
        from (
            from official_figures where estimate is not null and origin != 'hatchery'
            qualify year = max(year) over (partition by page)
        )
        group by page
    ),
    series as (
        select page, origin, list((year, estimate, status) order by year) as years
        from (
            from (
                select page, year, origin, estimate, status, 1 as rank from official_figures
                union all
                select page, first_year, origin, estimate, status, 2 from status_figures
                where metric = 'abundance' and n_years > 0
            )
            where is_drawn(estimate, status) and origin != 'hatchery'
        )
        group by page, rank, origin
        qualify row_number() over (
            partition by page order by rank, count(*) desc, origin != 'wild'
        ) = 1
    ),
    -- Only a trend that reaches the population's latest years is its current one.
    trends as (
        select
            page,
            arg_max(
                {{
                    percent: 100 * (exp(estimate) - 1), is_clear: lower * upper > 0, status: status,
                    years: first_year || ' to ' || last_year
                }},
                (last_year, origin = 'wild')
            ) as trend
        from (
            from status_figures where method = 'known_errors' and estimate is not null
            qualify last_year = max(last_year) over (partition by page)
        )
        where metric = 'trend' group by page
    )
    select * from population_pages
    left join latest using (page) left join series using (page) left join trends using (page)
    order by stock, major_group nulls last, population
"""
_ROOTS = f"""
    select page, name, stock, totals.year, origin, {_FIGURE} as figure
    from root_runs left join root_totals as totals using (page, run_id)
    qualify row_number() over (
        partition by page
        order by totals.year desc nulls last, origin != 'wild', origin != 'all', estimate desc
    ) = 1
    order by estimate desc nulls last, page
"""


def overview(warehouse: duckdb.DuckDBPyConnection) -> Row:
    populations = warehouse.sql(_POPULATIONS).to_arrow_table().to_pylist()
    for population in populations:
        population["spark"] = _spark([tuple(year.values()) for year in population["years"] or []])
    groups = groupby(populations, lambda row: (row["major_group"], row["stock"]))
    return {
        "roots": warehouse.sql(_ROOTS).to_arrow_table().to_pylist(),
        "columns": {
            name
            for name in ("wild", "total", "spark")
            if any(population[name] for population in populations)
        },
        "groups": [(group, stock, list(rows)) for (group, stock), rows in groups],
    }


def _spark(years: list[tuple[int, float, str]]) -> Row | None:
    """A small line from zero, broken wherever a year has no figure."""
    if len(years) < 2:
        return None
    first, last, most = years[0][0], years[-1][0], max(fish for _, fish, _ in years) or 1
    known = {year for year, _, _ in years}
    path = "".join(
        f"{'L' if year - 1 in known else 'M'}"
        f"{2 + (year - first) / (last - first) * (SPARK_WIDTH - 4):.0f} "
        f"{SPARK_HEIGHT - 2 - fish / most * (SPARK_HEIGHT - 4):.0f}h0"
        for year, fish, _ in years
    )
    return {"path": path, "first": first, "last": last}


def written(value: float) -> str:
    return f"{value:,.0f}"
