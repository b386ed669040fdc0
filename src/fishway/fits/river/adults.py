"""One reach's adults: their conversion by year and by travel time, and their rate's covariates."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from fishway.estimators.estimate import Estimate, Floats
from fishway.estimators.river.all_subsets import SQUARED, select_backward
from fishway.estimators.river.covariates import squared_from_mean
from fishway.fits.river.doubts import with_doubts
from fishway.fits.river.results import (
    check_rows,
    coefficient_rows,
    columns,
    detail,
    fitted_row,
    subset_rows,
)
from fishway.fits.studies import Row, Study

CURVED = ("arrival_day", "temperature", "flow")


def fit_conversion(study: Study) -> Iterator[Row]:
    return with_doubts(study, _conversion_rows(study))


def _conversion_rows(study: Study) -> Iterator[Row]:
    # Importing Numba takes a second, which a basin with no such study need not pay.
    from fishway.estimators.river.adult_conversion import METHOD, estimate_adult_conversion

    adults, distribution = study["adults"], study.about["rate_distribution"]
    if adults.empty:
        nothing = Estimate.not_estimable(METHOD, "No tagged adult of the study entered the reach.")
        yield study.row("adult_conversion", nothing, record="estimate")
        return

    candidates = columns(adults, *CURVED, "transported")
    candidates |= columns(
        adults, *(name for name in ("origin_distance", "interrupted") if adults[name].notna().any())
    )
    candidates |= {name + SQUARED: squared_from_mean(candidates[name]) for name in CURVED}
    days, years = adults["travel_days"].to_numpy(float), adults["year"].to_numpy(np.int64)
    fit = estimate_adult_conversion(
        days,
        years,
        candidates,
        study.about["reach_km"],
        study.generator(),
        is_lognormal=distribution == "lognormal",
    )
    for year, estimate in sorted(fit.by_year.items()):
        yield study.row("adult_conversion", estimate, fit.diagnostics, record="estimate", year=year)
        if estimate.estimate is not None:
            arrived = np.isfinite(days[years == year]).mean()
            yield fitted_row(
                study, "conversion", year, "all", observed=arrived, fitted=estimate.estimate
            )
    if fit.curve is None:
        return

    curve, threshold = fit.curve, study.about["conversion_threshold"]
    at_median = curve.conversion(float(np.nanmedian(days)))
    yield study.row("adult_conversion", at_median, record="estimate", subgroup="median travel time")
    yield study.row(
        "days_to_conversion",
        curve.days_until(threshold),
        record="estimate",
        subgroup=f"{threshold:g}",
    )
    for day in _whole_days(days):
        yield detail(study, "curve", curve.conversion(day), response="conversion", travel_days=day)
        yield detail(
            study, "curve", curve.daily_mortality(day), response="daily_mortality", travel_days=day
        )
    yield from coefficient_rows(
        study, "migration_rate", f"{distribution}, km a day", fit.rate_coefficients
    )
    yield from coefficient_rows(study, "conversion", "logit scale", fit.conversion_coefficients)
    yield from check_rows("travel_time", distribution, fit.checks)
    uniform = curve.under_uniform_prior()
    yield from coefficient_rows(study, "conversion", "logit scale, uniform prior", uniform, False)
    yield from subset_rows(
        "migration_rate", fit.subsets, select_backward(fit.subsets), "linear", curve.standing
    )


def _whole_days(travel_days: Floats) -> range:
    return range(1, int(np.ceil(np.nanquantile(travel_days, 0.99))) + 1)
