"""One dam's seasons: daily detection probability, its prediction, and the smolts that passed."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd

from fishway.estimators.bootstrap import estimate_from_replicates
from fishway.estimators.estimate import Estimate, Floats, Status
from fishway.estimators.river import dam_passage, detection_regression, sandford_smith
from fishway.estimators.river.all_subsets import INTERCEPT
from fishway.estimators.river.blurred_regression import regress_blurred
from fishway.estimators.river.covariates import Coefficient, Standing
from fishway.estimators.river.detection_regression import DetectionRegression, regress_detection
from fishway.estimators.river.sandford_smith import DailyDetection, Sightings, daily_detection
from fishway.fits.river.doubts import with_doubts
from fishway.fits.river.results import (
    check_rows,
    coefficient_rows,
    columns,
    detail,
    fitted_row,
    ranking_row,
)
from fishway.fits.studies import Row, Study

COVARIATES = (
    "spill_proportion",
    "day_of_year",
    "powerhouse_ratio",
    "surface_passage",
    "screens",
    "flow",
    "temperature",
)
ENOUGH_DETECTED = 5
# The report gives season totals at 90%.
TOTAL_LEVELS = (0.9, 0.95)


def fit_passage(study: Study) -> Iterator[Row]:
    return with_doubts(study, _passage_rows(study))


def _passage_rows(study: Study) -> Iterator[Row]:
    days = study["days"].assign(direct=np.nan, predicted=np.nan, prediction_sd=np.nan)
    seasons = {int(year): _season(study, year) for year in days["year"].unique()}
    for year, season in seasons.items():
        rows = days["year"] == year
        days.loc[rows, "direct"] = days.loc[rows, "day_of_year"].map(
            pd.Series(season.probability, season.days)
        )

    years, numbers = days["year"].to_numpy(np.int64), days["day_of_year"].to_numpy(np.int64)
    operations = columns(days, *COVARIATES)
    effects = regress_blurred(seasons, years, numbers, operations)
    yield from coefficient_rows(study, "detection", "all terms, blurred", effects, is_chosen=False)
    regression = regress_detection(
        days["direct"].to_numpy(),
        years,
        numbers,
        operations,
        max_smooths=study.about["max_smooths"],
    )
    yield from _regression_rows(study, days, regression)
    if regression.models:
        best = regression.models[0]
        days = days.assign(predicted=best.predicted, prediction_sd=best.prediction_sd)
    for year, season in seasons.items():
        in_year = days[days["year"] == year]
        yield from _direct_rows(study, in_year, season)
        yield from _predicted_rows(study, in_year, regression.standing)
        for total in _totals(study, in_year, season, regression.standing):
            yield study.row("total_passage", total, record="estimate", year=year)


def _season(study: Study, year: int) -> DailyDetection:
    cells = study["sightings"][study["sightings"]["year"] == year]
    dam, downstream = (
        pd.to_datetime(cells[name]).dt.day_of_year for name in ("dam_date", "downstream_date")
    )
    sightings = Sightings(
        dam.to_numpy(float), downstream.to_numpy(np.int64), cells["n_fish"].to_numpy(float)
    )
    return daily_detection(sightings, study.generator("fish", int(year)))


def _direct_rows(study: Study, days: pd.DataFrame, season: DailyDetection) -> Iterator[Row]:
    for day in days[days["direct"].notna()].to_dict("records"):
        index = int(np.searchsorted(season.days, day["day_of_year"]))
        standing = Standing()
        if season.detected[index] < ENOUGH_DETECTED:
            standing = standing.weakened(
                f"{season.detected[index]:.0f} fish were seen at both places."
            )
        if day["direct"] == 1:
            standing = standing.weakened(
                "No fish is known to have been missed.", "detection_assumed"
            )
        figures = {
            "detection_probability": estimate_from_replicates(
                sandford_smith.METHOD, day["direct"], season.replicates[:, index]
            )
        }
        if np.isfinite(day["collected"]):
            figures["passage"] = dam_passage.direct_passage(day["collected"], season, index)
        for quantity, estimate in figures.items():
            yield detail(
                study,
                "day",
                estimate.with_caveats(standing.caveats),
                response=quantity,
                date=day["date"],
            )


def _predicted_rows(study: Study, days: pd.DataFrame, standing: Standing) -> Iterator[Row]:
    method = detection_regression.METHOD
    for day in days.to_dict("records"):
        if np.isfinite(day["predicted"]):
            probability = dam_passage.predicted_probability(
                method, day["predicted"], day["prediction_sd"]
            ).with_caveats(standing.caveats)
            yield detail(
                study, "day", probability, response="detection_probability", date=day["date"]
            )
        if np.isfinite(day["collected"]):
            if np.isfinite(day["predicted"]):
                passage = dam_passage.predicted_passage(day["collected"], probability)
            else:
                passage = Estimate.not_estimable(method, _why_unpredicted(standing))
            yield detail(study, "day", passage, response="passage", date=day["date"])


def _why_unpredicted(standing: Standing) -> str:
    has_no_model = standing.status is Status.NOT_ESTIMABLE
    return str(standing.note) if has_no_model else "The river data have a gap on this day."


def _totals(
    study: Study, days: pd.DataFrame, season: DailyDetection, standing: Standing
) -> Iterator[Estimate]:
    sampled = days.loc[days["collected"].notna(), "day_of_year"]
    if sampled.empty:
        if len(season.days):
            yield Estimate.not_estimable(
                "tag_bootstrap", "There are no bypass collections for the year."
            )
        return
    days = days[days["day_of_year"].between(sampled.min(), sampled.max())]
    numbers = days["day_of_year"].to_numpy(np.int64)
    collected, predicted = columns(days, "collected", "predicted").values()
    yield dam_passage.total_over_fish("tag_bootstrap", collected, season, numbers, predicted)

    def over_days(method: str, probability: Floats) -> Iterator[Estimate]:
        for level in TOTAL_LEVELS:
            generator = study.generator(method, int(days["year"].iloc[0]))
            total = dam_passage.total_over_days(method, collected, probability, generator, level)
            yield total
            if total.interval_level is None:
                break

    yield from over_days(
        "direct_day_bootstrap", dam_passage.combined_probability(season, numbers, predicted)
    )
    for total in over_days("predicted_day_bootstrap", predicted):
        yield total.with_caveats(standing.caveats)


def _regression_rows(
    study: Study, days: pd.DataFrame, regression: DetectionRegression
) -> Iterator[Row]:
    standing = regression.standing
    if not regression.models:
        failed = Estimate(detection_regression.METHOD).with_caveats(standing.caveats)
        yield from coefficient_rows(study, "detection", "none", [Coefficient(INTERCEPT, failed)])
        return
    for rank, model in enumerate(regression.models, start=1):
        terms = model.coefficients + (regression.passed_over if rank == 1 else [])
        marked = (term.marked(standing) for term in terms)
        yield from coefficient_rows(study, "detection", model.name, marked, is_chosen=rank == 1)
        yield from check_rows("detection", model.name, model.checks)
        yield ranking_row(
            "detection",
            model.name,
            rank,
            standing,
            is_chosen=rank == 1,
            form=f"basis of {model.basis_dimension}" if model.smoothed else "linear",
            parameters=model.fit.effective_parameters,
            criterion="index_of_agreement",
            criterion_value=model.index_of_agreement,
            median_symmetric_accuracy=model.median_symmetric_accuracy,
        )
    best = regression.models[0]
    for date, observed, fitted, held_out in zip(
        days["date"], days["direct"], best.predicted, best.held_out, strict=True
    ):
        if np.isfinite(held_out):
            yield fitted_row(
                study,
                "detection",
                date.year,
                f"{date:%m-%d}",
                observed=observed,
                fitted=fitted,
                held_out=held_out,
            )
