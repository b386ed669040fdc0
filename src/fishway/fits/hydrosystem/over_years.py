"""What is estimated from many migration years: means, and the two regressions."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from fishway.estimators.hydrosystem.figures import Key
from fishway.estimators.hydrosystem.sar_productivity import regress_productivity
from fishway.estimators.hydrosystem.series_means import arithmetic_mean, geometric_mean
from fishway.estimators.hydrosystem.tir_regression import regress_tir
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
            means = [geometric_mean(values)]
            if metric == "sar":
                means.append(arithmetic_mean(values, as_reported=convention == "as_reported"))
            for mean in means:
                yield study.row(
                    metric, mean, None, **key, convention=convention, n_years=len(years)
                )


def fit_tir_regression(study: Study) -> Iterator[Row]:
    years = study["years"]
    regression = regress_tir(
        years["tir"].to_numpy(), years["in_river_survival"].to_numpy(), list(years["species"])
    )
    for term, coefficient in regression.coefficients.items():
        yield study.row("tir_regression_coefficient", coefficient, subgroup=term)
    for species, survival in regression.break_even.items():
        yield study.row("break_even_survival", survival, species=species, subgroup=species)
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
    yield study.row("productivity_sar_slope", line.slope, place=study.id)
    yield study.row("replacement_sar", line.replacement_sar, place=study.id)
