"""One group's figures that were estimated elsewhere, and those that follow from them.

Their errors' correlations are unknown, so what follows from them has no interval.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from fishway.estimators.caveats import unsigned_caveats
from fishway.estimators.estimate import Estimate, Floats, Status
from fishway.estimators.hydrosystem import survival_ratios
from fishway.estimators.hydrosystem.figures import HEADLINE_LEVEL, Key, Result, exact_result
from fishway.estimators.hydrosystem.transport_effect import RIVER_MOUTH
from fishway.fits.hydrosystem.rows import figure_row
from fishway.fits.studies import Row, Study

DELAYED = "differential_delayed_survival"
INCOMPLETE = "Incomplete: not all of the year's adults had returned."


@dataclass(frozen=True)
class Supplied:
    result: Result
    is_incomplete: bool
    in_means: bool
    regression: str | None

    @property
    def key(self) -> Key:
        return self.result.key

    @property
    def value(self) -> Floats:
        return np.array(self.result.estimate.estimate, dtype=float)


def fit(study: Study) -> Iterator[Row]:
    series = study["series"].astype(object)
    # A gap in a supplied series is a year that its authors withheld, so it is not filled.
    supplied = set(series["metric"])
    for year, rows in series.where(series.notna(), None).groupby("year"):
        figures = [_given(row) for row in rows.to_dict("records")]
        # Each step can build on the figures of the one before.
        figures += [] if "tir" in supplied else _tir(figures)
        figures += [] if DELAYED in supplied else _delayed(figures)
        figures += _system(figures, study.about["barge_survival"])
        figures += _at_river_mouth(figures)
        figures += _ocean(figures)
        figures += _first_year(figures, study.about["subadult_survival"])
        regression = min((each.regression for each in figures if each.regression), default=None)
        for figure in figures:
            incomplete = INCOMPLETE if figure.is_incomplete else None
            yield figure_row(
                study,
                figure.result,
                incomplete,
                year=year,
                in_means=figure.in_means,
                regression=regression,
            )


def _given(row: dict[Any, Any]) -> Supplied:
    key = Key(*(row[name] for name in Key._fields))
    if (
        row["smolts"]
        and row["lower"] is None
        and (row["adults"] is not None or not row["estimate"])
    ):
        result = exact_result(key, "supplied", row["estimate"], row["smolts"])
    else:
        level = None if row["lower"] is None else HEADLINE_LEVEL
        limits = {"lower": row["lower"], "upper": row["upper"], "interval_level": level}
        result = Result(key, Estimate("supplied", row["estimate"], **limits))
        if level and not row["lower"] <= row["estimate"] <= row["upper"]:
            note = "The supplied figure lies outside its own limits."
            odd = result.estimate.marked(
                Status.WEAK, note, "odd_measurement", mend="Check its row."
            )
            result = replace(result, estimate=odd)
    result = replace(result, adults=row["adults"], out_of=row["smolts"])
    return Supplied(result, row["returns_incomplete"], row["in_means"], row["regression"])


def _find(figures: list[Supplied], metric: str, *categories: str) -> Supplied | None:
    """The metric's figure in the first of the categories that has one, or in any."""
    found = {each.key.category: each for each in figures if each.key.metric == metric}
    return next((found[name] for name in categories or found if name in found), None)


def _derived(key: Key, value: Floats, *inputs: Supplied) -> Supplied:
    estimate = (
        Estimate("css", float(value), status_note="From supplied figures, so without an interval.")
        if np.isfinite(value)
        else Estimate.not_estimable("css", "A figure that it needs is zero or not estimable.")
    )
    for each in inputs if np.isfinite(value) else ():
        estimate = estimate.with_caveats(unsigned_caveats(each.result.estimate.caveats))
    is_incomplete = any(each.is_incomplete for each in inputs)
    return Supplied(Result(key, estimate), is_incomplete, inputs[0].in_means, None)


def _tir(figures: list[Supplied]) -> list[Supplied]:
    barged, in_river = _find(figures, "sar", "Tx", "T0"), _find(figures, "sar", "C0", "C0_C1", "C1")
    if not barged or not in_river:
        return []
    tir = survival_ratios.transport_to_in_river_ratio(barged.value, in_river.value)
    key = in_river.key._replace(metric="tir")
    return [_derived(key, np.where(tir > 0, tir, np.nan), barged, in_river)]


def _delayed(figures: list[Supplied]) -> list[Supplied]:
    tir, in_river = _find(figures, "tir"), _find(figures, "in_river_survival")
    transport = _find(figures, "transport_survival")
    if not tir or not in_river or not transport:
        return []
    value = survival_ratios.differential_delayed_survival(
        tir.value, in_river.value, transport.value
    )
    key = tir.key._replace(metric=DELAYED, from_place=in_river.key.to_place)
    return [_derived(key, value, tir, in_river, transport)]


def _system(figures: list[Supplied], barge_survival: float) -> list[Supplied]:
    in_river, share = _find(figures, "in_river_survival"), _find(figures, "route_share")
    delayed = _find(figures, DELAYED) if share and share.value > 0 else share
    if not in_river or not share or not delayed:
        return []
    value = survival_ratios.system_survival(
        in_river.value, share.value, delayed.value, barge_survival
    )
    key = Key("system_survival", in_river.key.from_place, in_river.key.to_place)
    return [_derived(key, value, delayed, in_river, share)]


def _at_river_mouth(figures: list[Supplied]) -> list[Supplied]:
    """From each overall SAR with jacks to the ladder that the lower river's survival ends at."""
    survival = _find(figures, "lower_river_survival")
    given = {(each.key.from_place, each.key.to_place) for each in _overall_sars(figures)}
    return [
        _derived(sar.key._replace(to_place=RIVER_MOUTH), sar.value / survival.value, sar, survival)
        for sar in _overall_sars(figures)
        if survival
        and sar.key.to_place == survival.key.to_place
        and (sar.key.from_place, RIVER_MOUTH) not in given
    ]


def _overall_sars(figures: list[Supplied]) -> list[Supplied]:
    return [
        each
        for each in figures
        if (each.key.metric, each.key.category) == ("sar", "overall")
        and each.key.jacks != "excluded"
    ]


def _ocean(figures: list[Supplied]) -> list[Supplied]:
    """From each overall SAR with jacks that starts where system survival does."""
    system = _find(figures, "system_survival")
    if not system:
        return []
    return [
        _derived(
            sar.key._replace(metric="ocean_survival", from_place=system.key.to_place),
            survival_ratios.ocean_survival(sar.value, system.value),
            sar,
            system,
        )
        for sar in _overall_sars(figures)
        if sar.key.from_place == system.key.from_place
    ]


def _first_year(figures: list[Supplied], subadult_survival: float) -> list[Supplied]:
    ages = [each for each in figures if each.key.metric == "ocean_age_share"]
    oceans = [each for each in figures if each.key.metric == "ocean_survival" and ages]
    shares = {int(age.key.category.removeprefix("ocean_age_")): age.value for age in ages}
    return [
        _derived(
            ocean.key._replace(metric="first_year_ocean_survival"),
            survival_ratios.first_year_ocean_survival(ocean.value, shares, subadult_survival),
            ocean,
            *ages,
        )
        for ocean in [each for each in oceans if each.key.to_place == RIVER_MOUTH] or oceans
    ]
