"""Status and trend with intervals, from each year's own error."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from fishway.estimators.estimate import Estimate, Floats, Status
from fishway.estimators.status.known_errors import log_abundance_draws, slopes
from fishway.fits.status.series import KEYS, LEAST_YEARS, Series, series_of
from fishway.fits.studies import Row, Study

METHOD = "known_errors"
_RECOVERY_YEARS = 10


def status_with_errors(study: Study) -> Iterator[Row]:
    goals = study["goals"].set_index([*KEYS, "origin"]).goal.to_dict()
    for key, origins in series_of(study).items():
        for origin, series in origins.items():
            if len(series.figures) >= LEAST_YEARS:
                yield from _of_series(study, series, goals.get((*key, origin)))


def _of_series(study: Study, series: Series, goal: float | None) -> Iterator[Row]:
    # Zero has no log, and leaving it out would hide the worst years.
    fish = np.maximum(series.by_year("estimate"), 1)
    cv = series.by_year("se") / fish
    errors = np.sqrt(np.log1p(np.where(np.isnan(cv), study.about["assumed_cv"], cv) ** 2))
    logs = log_abundance_draws(np.log(fish), errors, study.generator(*series.key, series.origin))

    def row(metric: str, period: range, figure: Estimate) -> Row:
        if n_assumed := int(series.part(np.isnan(cv) & np.isfinite(fish), period).sum()):
            seen = f"{n_assumed} of its years have no error, and take status_assumed_cv."
            status = Status.WEAK if 2 * n_assumed > series.n_in(period) else Status.OK
            figure = figure.marked(status, seen, "assumed_value")
        return series.row(metric, "smoothed", period, figure)

    def means(period: range) -> Floats:
        return np.exp(series.part(logs, period).mean(axis=1))

    periods = [period for period in series.periods() if series.n_in(period)]
    for period in periods:
        yield row("geometric_mean", period, Estimate.from_draws(METHOD, means(period)))
    if len(periods) > 1 and periods[-2:] == series.periods()[-2:]:
        change = Estimate.from_draws(METHOD, means(periods[-1]) / means(periods[-2]) - 1)
        yield row("geometric_mean_change", range(periods[-2].start, periods[-1].stop), change)
    for period in series.trend_periods():
        yield row("trend", period, Estimate.from_draws(METHOD, slopes(series.part(logs, period))))
    if len(recent := series.years[-_RECOVERY_YEARS:]) == _RECOVERY_YEARS and series.n_in(recent):
        yield row("geometric_mean", recent, Estimate.from_draws(METHOD, means(recent)))
        if goal is not None:
            chance = Estimate(METHOD, float((means(recent) > goal).mean()))
            chance = chance.marked(Status.OK, f"The goal is {goal:,.0f} fish.", "remark")
            yield row("chance_above_goal", recent, chance)
