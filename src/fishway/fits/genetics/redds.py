"""Redd estimates, from the ground or the air, calibrated to the genetic estimates."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa

from fishway.estimators.caveats import matters
from fishway.estimators.estimate import Estimate, Status
from fishway.estimators.genetics.aerial_ratio import LEAST_PAIRS, AerialRatio, aerial_ratio
from fishway.estimators.genetics.aerial_ratio import METHOD as AERIAL
from fishway.estimators.genetics.redd_calibration import LEAST_YEARS, Calibration, calibrate
from fishway.estimators.genetics.survey_covariates import calibrate_with_covariates
from fishway.fits.genetics.tables import COUNT, ESTIMATES, NUMBER, TEXT
from fishway.fits.studies import Row, Study

CALIBRATION_ROWS = pa.schema(
    {
        **dict.fromkeys(("study_id", "species", "place", "method"), TEXT),
        "n_years": COUNT,
        **dict.fromkeys(("intercept", "slope", "slope_se", "r_squared", "residual_sd"), NUMBER),
        "estimates": ESTIMATES,
    }
)
COVARIATES = ("survey_count", "share_surveyed", "survey_flow", "survey_visibility")
SIGNIFICANT = 0.05
_NO_RATIO = f"The ratio of ground to air needs {LEAST_PAIRS} years with both estimates."


def fit_calibration(study: Study) -> Iterator[Row]:
    surveys = study["years"].drop_duplicates("year")
    both = surveys[["aerial_estimate", "redd_estimate"]].dropna()
    ratio = aerial_ratio(*both.to_numpy(float).T)
    # The conversion is the same for each genetic method, and is told once.
    conversions = list(_conversions(study, surveys, ratio))
    for genetic_method, rows in study["years"].groupby("method"):
        method, years = f"calibrated_to_{genetic_method}", rows.set_index("year")
        paired = years.dropna(subset=["redd_estimate", "genetic_estimate"])
        line = calibrate(*paired[["redd_estimate", "genetic_estimate"]].to_numpy(float).T)
        wanted = years[years["genetic_estimate"].isna()]
        spawners = {year: _predict(method, line, ratio, row) for year, row in wanted.iterrows()}
        adjusted = list(_with_covariates(study, method, paired, wanted, spawners))
        plain = [study.row("spawners", figure, year=year) for year, figure in spawners.items()]
        yield {
            **study.about,
            **(vars(line) if line else {}),
            "method": genetic_method,
            "n_years": len(paired),
            "estimates": [*plain, *adjusted, *conversions],
        }
        conversions = []


def _conversions(study: Study, surveys: pd.DataFrame, ratio: AerialRatio | None) -> Iterator[Row]:
    flown = surveys.dropna(subset="aerial_estimate")
    unknown = Estimate.not_estimable(AERIAL, _NO_RATIO, "few_years")
    if len(flown):
        yield study.row("ground_to_aerial_ratio", ratio.as_estimate() if ratio else unknown)
    only_flown = flown[flown["redd_estimate"].isna()]
    for year, aerial in zip(only_flown["year"], only_flown["aerial_estimate"], strict=True):
        ground = ratio.convert(aerial) if ratio else unknown
        yield study.row("ground_redd_estimate", ground, year=year)


def _predict(
    method: str, line: Calibration | None, ratio: AerialRatio | None, year: pd.Series
) -> Estimate:
    if not line:
        why = f"Calibration needs {LEAST_YEARS} years with both estimates, and some variation."
        return Estimate.not_estimable(method, why, "few_years")
    if pd.notna(year["redd_estimate"]):
        return line.predict(method, year["redd_estimate"])
    if not ratio:
        return Estimate.not_estimable(method, _NO_RATIO, "few_years")
    ground = ratio.convert(year["aerial_estimate"])
    figure = line.predict(method, ground.estimate or 0, ground.se or 0, ratio.freedom)
    note = "Its redd estimate is converted from one made from the air."
    return figure.marked(Status.OK, note, "remark").with_caveats(ground.caveats)


def _with_covariates(
    study: Study,
    plain_method: str,
    paired: pd.DataFrame,
    wanted: pd.DataFrame,
    spawners: dict[object, Estimate],
) -> Iterator[Row]:
    """Their effects and predictions. Where they tell, the plain `spawners` are marked in place."""
    method = f"{plain_method}_with_covariates"
    given = [name for name in COVARIATES if pd.concat([paired[name], wanted[name]]).notna().any()]
    # One that never varies would leave the others without a fit.
    names = [name for name in given if paired[name].nunique() > 1]
    terms = ["redd_estimate", *names]
    known = paired.dropna(subset=terms)
    outcome = known["genetic_estimate"].to_numpy(float)
    fit = calibrate_with_covariates(known[terms].to_numpy(float), outcome) if names else None
    why = (
        f"It needs {LEAST_YEARS + max(len(names), 1)} years with both estimates and every "
        "covariate, and covariates that vary apart from each other."
    )
    for name in given:
        effect = Estimate.not_estimable(method, why, "few_years")
        if fit and name in names:
            effect = fit.effect(method, names.index(name))
        yield study.row("redd_calibration_effect", effect, subgroup=name)
    if not fit:
        return
    for year, values in zip(wanted.index, wanted[terms].to_numpy(float), strict=True):
        plain, shift = spawners[year], np.inf
        if not np.isnan(values).any():
            figure = fit.predict(method, values)
            yield study.row("spawners", figure, year=year)
            shift = (figure.estimate or 0) - (plain.estimate or 0)
        if (
            fit.p_value < SIGNIFICANT
            and plain.estimate
            and matters(shift, plain.estimate, plain.se)
        ):
            note = f"Survey conditions change the calibration (p = {fit.p_value:.2g})."
            mend = f"With the year's covariates given, prefer {method}."
            spawners[year] = plain.marked(Status.WEAK, note, "failed_assumption", mend=mend)
