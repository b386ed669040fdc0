"""The tables of NOAA's five-year status reviews."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fishway.estimators.estimate import Estimate, Floats, Status
from fishway.estimators.status.random_walks import smooth_fraction, smooth_with_drift
from fishway.fits.status.series import LEAST_YEARS, Series, series_of
from fishway.fits.studies import Row, Study

METHOD = "noaa_status_review"
_NARROW = "Its limits take smoothed years for independent ones, and are too narrow."


def noaa_tables(study: Study) -> Iterator[Row]:
    pairs = [pair for origins in series_of(study).values() for pair in _to_smooth(origins)]
    pairs = [(whole, wild) for whole, wild in pairs if len(whole.figures) >= LEAST_YEARS]
    if not pairs:
        return
    totals = np.exp(smooth_with_drift(np.log([w.by_year("estimate") for w, _ in pairs])).states)
    for (whole, wild), total in zip(pairs, totals, strict=True):
        yield from _abundance(whole, total)
        if whole.origin == "wild":
            yield from _trends(whole, total)
        elif wild:
            yield from _of_wild(whole, wild, total)


def _to_smooth(origins: dict[str, Series]) -> list[tuple[Series, Series | None]]:
    """Each series, with the wild fish that are a share of it. They are not if they outlast it."""
    whole, wild = origins.get("all"), origins.get("wild")
    if whole and wild and wild.figures.index.isin(whole.figures.index).all():
        return [(_without_zeros(whole), wild)]
    return [(_without_zeros(series), None) for series in (whole, wild) if series]


def _without_zeros(series: Series) -> Series:
    return replace(series, figures=series.figures[series.figures.estimate > 0])


def _of_wild(whole: Series, wild: Series, total: Floats) -> Iterator[Row]:
    wild = _without_zeros(wild)
    fractions = wild.by_year("estimate") / whole.by_year("estimate")
    if np.isnan(fractions).all():
        return
    smoothed = total * smooth_fraction(fractions)
    for period in wild.periods():
        if np.isfinite(known := wild.part(fractions, period)).any():
            yield wild.row("wild_fraction", "raw", period, _plain(float(np.nanmean(known))))
    yield from _abundance(wild, smoothed)
    yield from _trends(wild, smoothed)
    lag = 3 if wild.key[0] == "Coho" else 4
    for at, year in enumerate(wild.years[:-lag]):
        if year in whole.figures.index and year + lag in wild.figures.index:
            figure = _plain(smoothed[at + lag] / total[at])
            row = wild.row("productivity", "smoothed", range(year + lag, year + lag + 1), figure)
            parents = whole.row("productivity", "smoothed", range(year, year + 1), figure)
            yield {**row, "first_year": year, "caveats": (*row["caveats"], *parents["caveats"])}


def _abundance(series: Series, smoothed: Floats) -> Iterator[Row]:
    for year, fish in zip(series.years, smoothed, strict=True):
        yield series.row("abundance", "smoothed", range(year, year + 1), _plain(fish))
    for basis, values in {"raw": series.by_year("estimate"), "smoothed": smoothed}.items():
        means = {
            period: float(np.exp(np.nanmean(np.log(series.part(values, period)))))
            for period in series.periods()
            if basis == "smoothed" or series.n_in(period) >= 2
        }
        for period, mean in means.items():
            yield series.row("geometric_mean", basis, period, _plain(mean))
        if len(last_two := [p for p in series.periods()[-2:] if p in means]) == 2:
            before, after = last_two
            change = _plain(means[after] / means[before] - 1)
            yield series.row(
                "geometric_mean_change", basis, range(before.start, after.stop), change
            )


def _trends(series: Series, smoothed: Floats) -> Iterator[Row]:
    for period in series.trend_periods():
        from scipy import stats  # It is slow to import.

        line = stats.linregress(period, np.log(series.part(smoothed, period)))
        lower, upper = line.slope + line.stderr * stats.t.ppf([0.025, 0.975], len(period) - 2)
        trend = Estimate(METHOD, line.slope, None, line.stderr, lower, upper, 0.95)
        trend = trend.marked(Status.WEAK, _NARROW, "failed_assumption", mend="See known_errors.")
        yield series.row("trend", "smoothed", period, trend)


def _plain(value: float) -> Estimate:
    return Estimate(METHOD, float(value))
