"""What is estimated from many migration years: means, and the two regressions."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np
import pandas as pd

from fishway.estimators.caveats import (
    Caveats,
    Part,
    caveats_in,
    inherited_caveats,
    unsigned_caveats,
)
from fishway.estimators.estimate import Estimate
from fishway.estimators.hydrosystem.figures import Key
from fishway.estimators.hydrosystem.sar_productivity import regress_productivity
from fishway.estimators.hydrosystem.series_means import arithmetic_mean, geometric_mean
from fishway.estimators.hydrosystem.tir_regression import predict_tir, regress_tir
from fishway.fits.studies import Row, Study


def fit_means(study: Study) -> Iterator[Row]:
    """Geometric means of every series of one group, and arithmetic ones of its SARs."""
    for names, series in study["series"].groupby(list(Key._fields)):
        key = dict(zip(Key._fields, map(str, names), strict=True))
        metric = key.pop("metric")
        conventions = {
            "complete_years": series[~series["returns_incomplete"]],
            "as_reported": series,
        }
        for convention, years in conventions.items():
            values = years["estimate"].to_numpy(np.float64)
            means = [_with(geometric_mean(values), _inherited(years["year"], years))]
            if metric == "sar":
                mean = arithmetic_mean(values, as_reported=convention == "as_reported")
                sizes = np.fmax(values, years["upper"].to_numpy(np.float64))
                means.append(_with(mean, _inherited(years["year"], years, sizes)))
            for mean in means:
                yield study.row(
                    metric, mean, None, **key, convention=convention, n_years=len(years)
                )


def fit_tir_regression(study: Study) -> Iterator[Row]:
    years = study["years"]
    regression = regress_tir(
        years["tir"].to_numpy(), years["in_river_survival"].to_numpy(), list(years["species"])
    )
    names = years["group_id"] + " " + years["year"].astype(str)
    doubts = unsigned_caveats(_inherited(names, years))
    for term, coefficient in regression.coefficients.items():
        yield study.row("tir_regression_coefficient", _with(coefficient, doubts), subgroup=term)
    for species, survival in regression.break_even.items():
        yield study.row(
            "break_even_survival", _with(survival, doubts), species=species, subgroup=species
        )
    for species, own in years.groupby("species"):
        inherited = unsigned_caveats(_inherited(names[own.index], own))
        line = predict_tir(own["tir"].to_numpy(), own["in_river_survival"].to_numpy())
        for at, tir in line.items():
            subgroup = f"{species} at {at:.2f}"
            yield study.row(
                "predicted_tir", _with(tir, inherited), species=species, subgroup=subgroup
            )
    for model in regression.candidates:
        if np.isfinite(model.aicc):
            yield {
                "subgroup": model.name,
                "n_years": len(years),
                "aicc": model.aicc,
                "akaike_weight": model.weight,
            }


def fit_productivity(study: Study) -> Iterator[Row]:
    broods = study["broods"]
    line = regress_productivity(broods["sar"].to_numpy(), broods["recruits_per_spawner"].to_numpy())
    doubts = unsigned_caveats(_inherited(broods["brood_year"], broods))
    yield study.row("productivity_sar_slope", _with(line.slope, doubts), place=study.id)
    yield study.row("replacement_sar", _with(line.replacement_sar, doubts), place=study.id)


def _inherited(
    names: pd.Series, rows: pd.DataFrame, sizes: Iterable[float] | None = None
) -> Caveats:
    """Years count equally unless they have `sizes`."""
    parts = zip(names, np.ones(len(rows)) if sizes is None else sizes, rows["caveats"], strict=True)
    return inherited_caveats(
        [Part(str(name), size, caveats_in(cell)) for name, size, cell in parts]
    )


def _with(estimate: Estimate, caveats: Caveats) -> Estimate:
    return estimate if estimate.estimate is None else estimate.with_caveats(caveats)
