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
from fishway.fits.spawners.composition import DEATHS, Cell, by_origin_and_age
from fishway.fits.spawners.factors import Factors, measured
from fishway.fits.spawners.peak_update import peak_updates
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
_CLIP_NAMES = {"adipose": "adipose_clip", "ventral": "ventral_clip", "unclipped": "unclipped"}


def fit(study: Study) -> Iterator[Row]:
    rows = study["sections"][study["sections"].species == study.id]
    abouts = rows.astype(object).where(rows.notna(), None).to_dict("records")
    sections = [Section(study, about) for about in abouts]
    factors = Factors(study, sections)

    totals: dict[Section, Estimate] = {}
    calibrating: dict[Section, Estimate] = {}
    used: dict[Section, Estimate] = {}
    # Peak counts go last, since every other method calibrates them.
    for section in sorted(sections, key=lambda section: section.method == "peak_count"):
        if section.method in DIRECT_METHODS:
            totals[section] = calibrating[section] = checked(section, section.counted_spawners)
            for name, metric in (FACTORS["area_under_curve"], FACTORS["redds"]):
                if factor := measured(section, name):
                    yield _factor_row(section, metric, factor)
            continue
        if section.method == "peak_count":
            used[section] = factors.peak_count_expansion(section, calibrating)
        else:
            used[section] = factors.predicted(section, FACTORS[section.method][0])
        totals[section] = checked(section, _expand(section, used[section], factors.suffix))
        if section.method != "peak_count":
            calibrating[section] = totals[section]

    female_shares = {section: section.female_share for section in sections}
    for section, update in peak_updates(calibrating):
        used[section] = update.judged(factor := used[section])
        totals[section] = checked(section, update.judged(_expand(section, factor, factors.suffix)))
        female_shares[section] = update.redrawn(section.female_share)
    for section, factor in used.items():
        if factor.draws is not None:
            yield _factor_row(section, FACTORS[section.method][1], factor)
    yield from _factor_tables(study, factors)

    ventral_years = {
        one.about["year"] for one in sections if "ventral" in set(one.carcasses["clip"])
    }
    for section, total in totals.items():
        yield from _checks(section)
        siblings = [other for other in sections if _unit(other) == _unit(section)]
        keys = {
            key: section.about[key] for key in ("subpopulation", "season_part", "counted_from_mm")
        }
        for split, origin, subgroup, estimate in (
            *_by_sex(total, female_shares[section]),
            *by_origin_and_age(section, total, siblings, section.about["year"] in ventral_years),
        ):
            if split == DEATHS:
                deaths = replace(estimate, method="prespawn_by_clip")
                yield _factor_row(section, "prespawn_deaths", deaths, _CLIP_NAMES[subgroup])
                continue
            yield _row(
                section, "spawners", estimate, split=split, origin=origin, subgroup=subgroup, **keys
            )


def _factor_tables(study: Study, factors: Factors) -> Iterator[Row]:
    for name in ("residence_time", "females_per_redd"):
        for place, year, factor in factors.table(name):
            unknown = ["new_place"] * (place is None) + ["new_year"] * (year is None)
            yield study.row(
                f"predicted_{name}",
                factor.without_draws(),
                study_id=f"factors/{study.id}",
                year=year,
                place=place or "all",
                subgroup=" ".join(unknown) or "all",
            )


def _checks(section: Section) -> Iterator[Row]:
    """What the section's data say of its weir count and of its pre-spawn loss."""
    if share := section.count_share:
        is_alike = (share.lower or 0) <= 1 <= (share.upper or 0)
        verdict = "agrees with" if is_alike else "differs from"
        share = share.marked(Status.OK, f"The count {verdict} the tags' estimate at the 5% level.")
        yield _factor_row(section, "weir_count_share", share)
    for clip, loss in section.prespawn_by_clip.items():
        yield _factor_row(section, "prespawn_mortality", loss, _CLIP_NAMES[clip])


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


def _by_sex(total: Estimate, female: Estimate) -> Iterator[Cell]:
    yield Cell("total", "all", "all", total)
    if total.draws is not None and female.draws is not None:
        yield Cell("sex", "all", "female", derive(total.method, np.multiply, total, female))
        males = derive(total.method, lambda n, f: n * (1 - f), total, opposing(female))
        yield Cell("sex", "all", "male", males)


def _unit(section: Section) -> tuple[str, int]:
    return section.about["subpopulation"], section.about["year"]


def _factor_row(section: Section, metric: str, factor: Estimate, of: str = "all") -> Row:
    names = [name for name in (section.about["season_part"], of) if name != "all"]
    return _row(section, metric, factor.without_draws(), subgroup=" ".join(names) or "all")


def _row(section: Section, metric: str, estimate: Estimate, **keys: Any) -> Row:
    year, place = section.about["year"], section.about["place"]
    study_id = f"section/{section.study.id}/{year}"
    return section.study.row(metric, estimate, study_id=study_id, year=year, place=place, **keys)
