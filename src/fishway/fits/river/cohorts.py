"""Release cohorts: survival from their m-arrays, then the regressions on river conditions."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd

from fishway.estimators.caveats import (
    Caveats,
    Part,
    Status,
    caveats_in,
    inherited_caveats,
    status_of,
    unsigned_caveats,
)
from fishway.estimators.estimate import Floats
from fishway.estimators.juveniles.cormack_jolly_seber import m_array_from_cells
from fishway.estimators.river.cohort_regression import CohortRegression, regress_cohorts
from fishway.estimators.river.cohort_survival import cohort_survival
from fishway.estimators.river.covariates import MAX_MISSING_SHARE, squared_from_mean
from fishway.estimators.river.jackknife_regression import regress_by_jackknife
from fishway.fits.river.doubts import with_doubts
from fishway.fits.river.results import (
    coefficient_rows,
    columns,
    fitted_row,
    subset_rows,
    with_caveats,
)
from fishway.fits.studies import Row, Study

# A mean of fewer arrivals is mostly noise, and an unweighted regression would take it at its word.
MIN_ARRIVALS = 5
GAS_VARIANTS = {
    "mortality_with_mean_gas": "mean_dissolved_gas",
    "mortality_with_max_gas": "max_dissolved_gas",
}


def fit_survival(study: Study) -> Iterator[Row]:
    return with_doubts(study, _survival_rows(study))


def _survival_rows(study: Study) -> Iterator[Row]:
    for _, cells in study["cells"].groupby("cohort_start"):
        start = cells["cohort_start"].iloc[0]
        m_array = m_array_from_cells(
            cells["release_occasion"],
            cells["next_occasion"],
            cells["n_fish"],
            study.about["n_occasions"],
        )
        fit = cohort_survival(m_array, study.about["end_occasion"])
        yield study.row(
            "cohort_survival",
            fit.survival,
            record="estimate",
            year=start.year,
            subgroup=f"{start:%m-%d}",
            date=start,
            overdispersion=fit.overdispersion,
        )


def fit_regressions(study: Study) -> Iterator[Row]:
    cohorts = study["cohorts"][study["cohorts"]["n_arrivals"] >= MIN_ARRIVALS]
    of_travel, of_mortality = (_inherited(cohorts, name) for name in ("travel_caveats", "caveats"))
    for row in _regressions(study, cohorts):
        doubts = of_travel if row["response"] == "travel_time" else of_mortality
        has_figure = row["record"] == "ranking" or row.get("estimate") is not None
        yield with_caveats(row, doubts) if has_figure else row


def _inherited(cohorts: pd.DataFrame, column: str) -> Caveats:
    """Cohorts count equally. One with no figure is in no regression."""
    parts = [
        Part(f"{start:%Y-%m-%d}", 1, caveats_in(cell))
        for start, cell in zip(cohorts["cohort_start"], cohorts[column], strict=True)
    ]
    used = [part for part in parts if status_of(part.caveats) is not Status.NOT_ESTIMABLE]
    return unsigned_caveats(inherited_caveats(used))


def _regressions(study: Study, cohorts: pd.DataFrame) -> Iterator[Row]:
    years = cohorts["year"].to_numpy(np.int64)
    travel_days, mortality, survival = columns(
        cohorts, "travel_days", "mortality", "survival"
    ).values()
    # Spill stands in for powerhouse passage where routes through the dams are not known.
    has_routes = cohorts["powerhouse_passages"].isna().mean() <= MAX_MISSING_SHARE
    operations = "powerhouse_passages" if has_routes else "spill_proportion"
    river = columns(cohorts, "release_day", "water_transit_days", operations, "temperature")
    structures = columns(cohorts, "surface_passage_dams")
    season = {"release_day_squared": squared_from_mean(river["release_day"])}

    terms = {"travel_time": river | structures | season, "mortality": river | structures}
    fits = {"travel_time": regress_cohorts(travel_days, years, terms["travel_time"])}
    fits["mortality"] = regress_cohorts(mortality, years, terms["mortality"], ("log", "sqrt"))
    for response, gas in GAS_VARIANTS.items():
        if cohorts[gas].notna().any():
            terms[response] = river | columns(cohorts, gas)
            scale = (fits["mortality"].transformation or "log",)
            fits[response] = regress_cohorts(mortality, years, terms[response], scale)

    for response, fit in fits.items():
        yield from _regression_rows(study, response, fit)
        observed = travel_days if response == "travel_time" else mortality
        effects = regress_by_jackknife(observed, years, terms[response])
        yield from coefficient_rows(study, response, "all terms, log link", effects, False)
        yield from _fitted_rows(study, cohorts, response, observed, fit.fitted)
    predicted = np.exp(-fits["mortality"].fitted * fits["travel_time"].fitted)
    yield from _fitted_rows(study, cohorts, "survival", survival, predicted)


def _regression_rows(study: Study, response: str, fit: CohortRegression) -> Iterator[Row]:
    model = f"average of all subsets, {fit.transformation} scale" if fit.subsets else "none"
    yield from coefficient_rows(study, response, model, fit.coefficients)
    if fit.subsets:
        full = f"all terms, {fit.transformation} scale"
        yield from coefficient_rows(study, response, full, fit.full_coefficients, is_chosen=False)
        yield from subset_rows(response, fit.subsets, fit.subsets[0], fit.form, fit.standing)


def _fitted_rows(
    study: Study, cohorts: pd.DataFrame, response: str, observed: Floats, fitted: Floats
) -> Iterator[Row]:
    for start, seen, expected in zip(cohorts["cohort_start"], observed, fitted, strict=True):
        if np.isfinite(expected):
            yield fitted_row(
                study, response, start.year, f"{start:%m-%d}", observed=seen, fitted=expected
            )
