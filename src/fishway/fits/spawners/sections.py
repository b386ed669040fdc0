"""Every section of one species: its spawners by its chosen method, and their parts."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa

from fishway.estimators.estimate import Estimate, Floats, Status
from fishway.fits.spawners.bounds import checked
from fishway.fits.spawners.combining import derive, opposing
from fishway.fits.spawners.composition import Cell, by_origin_and_age
from fishway.fits.spawners.factors import Factors, measured
from fishway.fits.spawners.section import DIRECT_METHODS, Section
from fishway.fits.studies import ESTIMATE_ROWS, Row, Study

SECTION_ROWS = pa.schema(
    [
        *ESTIMATE_ROWS,
        *((name, pa.string()) for name in ("subpopulation", "season_part", "split")),
        ("counted_from_mm", pa.float64()),
    ]
)
# Each expanding method's factor, and that factor's metric.
FACTORS = {
    "area_under_curve": ("residence_time", "apparent_residence_time"),
    "redds": ("females_per_redd", "apparent_females_per_redd"),
    "peak_count": ("peak_count_expansion", "peak_count_expansion"),
}


def fit(study: Study) -> Iterator[Row]:
    rows = study["sections"][study["sections"].species == study.id]
    abouts = rows.astype(object).where(rows.notna(), None).to_dict("records")
    sections = [Section(study, about) for about in abouts]
    factors = Factors(study, sections)

    totals: dict[Section, Estimate] = {}
    calibrating: dict[Section, Estimate] = {}
    # Peak counts go last, since every other method calibrates them.
    for section in sorted(sections, key=lambda section: section.method == "peak_count"):
        if section.method in DIRECT_METHODS:
            totals[section] = calibrating[section] = checked(section, section.counted_spawners)
            for name, metric in (FACTORS["area_under_curve"], FACTORS["redds"]):
                if factor := measured(section, name):
                    yield _factor_row(section, metric, factor)
            continue
        name, metric = FACTORS[section.method]
        if section.method == "peak_count":
            factor = factors.peak_count_expansion(section, calibrating)
            totals[section] = checked(section, _expand(section, factor, factors.suffix))
        else:
            factor = factors.predicted(section, name)
            total = checked(section, _expand(section, factor, factors.suffix))
            totals[section] = calibrating[section] = total
        if factor.draws is not None:
            yield _factor_row(section, metric, factor)

    for section, total in totals.items():
        siblings = [other for other in sections if _unit(other) == _unit(section)]
        for split, origin, subgroup, estimate in _cells(section, total, siblings):
            keys = {
                key: section.about[key]
                for key in ("subpopulation", "season_part", "counted_from_mm")
            }
            yield _row(
                section, "spawners", estimate, split=split, origin=origin, subgroup=subgroup, **keys
            )


def _expand(section: Section, factor: Estimate, suffix: str) -> Estimate:
    method = section.method + suffix
    formula: Callable[..., Floats]
    if section.method == "area_under_curve":
        count, formula, factor = section.fish_days, np.divide, opposing(factor)
    elif section.method == "redds":
        count, formula = section.redds, np.multiply
    else:
        count, formula = section.peak_count(section.about["peak_count_basis"]), np.multiply
    if count.estimate == 0:
        none_seen = count.marked(
            Status.WEAK, "The surveys saw none, so no error can be given.", "no_interval", "low"
        )
        return replace(none_seen, method=method)
    expanded = derive(method, formula, count, factor)
    if section.method == "redds":
        return derive(method, np.divide, expanded, opposing(section.female_share))
    return expanded


def _cells(section: Section, total: Estimate, siblings: list[Section]) -> Iterator[Cell]:
    yield Cell("total", "all", "all", total)
    if total.draws is None:
        return
    if section.female_share.draws is not None:
        parts = total, section.female_share
        yield Cell("sex", "all", "female", derive(total.method, np.multiply, *parts))
        yield Cell(
            "sex",
            "all",
            "male",
            derive(total.method, lambda n, f: n * (1 - f), total, opposing(section.female_share)),
        )
    yield from by_origin_and_age(section, total, siblings)


def _unit(section: Section) -> tuple[str, int]:
    return section.about["subpopulation"], section.about["year"]


def _factor_row(section: Section, metric: str, factor: Estimate) -> Row:
    return _row(section, metric, factor.without_draws(), subgroup=section.about["season_part"])


def _row(section: Section, metric: str, estimate: Estimate, **keys: Any) -> Row:
    year, place = section.about["year"], section.about["place"]
    study_id = f"section/{section.study.id}/{year}"
    return section.study.row(metric, estimate, study_id=study_id, year=year, place=place, **keys)
