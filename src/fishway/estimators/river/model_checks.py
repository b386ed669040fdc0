"""What the report plots to judge its models: travel times as predicted, and serial correlation."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from scipy.linalg import toeplitz
from scipy.special import expit, ndtri

from fishway.estimators.estimate import Floats, Ints

if TYPE_CHECKING:
    from fishway.estimators.river.conversion_posterior import ConversionPosterior, Migrants

REPLICATES = 400
QUANTILES = (0.1, 0.25, 0.5, 0.75, 0.9)
LAGS = 20
FEWEST_PAIRS = 10


class Check(NamedTuple):
    """`expected` and its 95% limits are what the model says of `observed`."""

    diagnostic: str
    point: float
    observed: float
    expected: float | None = None
    lower: float | None = None
    upper: float | None = None
    p_value: float | None = None


def check_travel_times(
    migrants: Migrants, posterior: ConversionPosterior, generator: np.random.Generator
) -> list[Check]:
    """The same fish migrate again under each of some draws. Only those that arrive are timed."""
    observed = migrants.travel_days(migrants.rates[np.isfinite(migrants.rates)])
    days = np.arange(1, np.ceil(np.quantile(observed, 0.99)) + 1)

    def summary(times: Floats) -> Floats:
        # Rates come back to whole days only to within rounding.
        shares = np.diff(np.searchsorted(np.sort(times), [0, *(days + 1e-9)])) / len(times)
        return np.concatenate([shares, np.quantile(times, QUANTILES)])

    replicates = []
    for draw in np.linspace(0, len(posterior.intercept) - 1, REPLICATES).astype(int):
        means = migrants.design @ posterior.coefficients[draw]
        times = migrants.travel_days(
            generator.normal(means, posterior.rate_sds[draw, migrants.classes])
        )
        odds = posterior.intercept[draw] + posterior.year_slopes[draw, migrants.years] * times
        arrives = np.isfinite(times) & (generator.random(len(times)) < expit(odds))
        if arrives.any():
            replicates.append(summary(times[arrives]))

    names = [("share_arriving", day) for day in days] + [("quantile", q) for q in QUANTILES]
    checks = []
    for (name, point), seen, again in zip(
        names, summary(observed), np.transpose(replicates), strict=True
    ):
        lower, upper = np.quantile(again, [0.025, 0.975])
        p_value = min(2 * min((again >= seen).mean(), (again <= seen).mean()), 1)
        checks.append(Check(name, point, seen, again.mean(), lower, upper, p_value))
    return checks


def check_serial_correlation(residuals: Floats, years: Ints, days: Ints) -> list[Check]:
    """Autocorrelations and partial ones, from pairs of days in one year. Days may be missing."""
    known_years, year_of = np.unique(years, return_inverse=True)
    grid = np.full((len(known_years), np.ptp(days) + 1), np.nan)
    grid[year_of, days - days.min()] = residuals - residuals.mean()
    correlations, checks = [1.0], []
    for lag in range(1, LAGS + 1):
        products = grid[:, lag:] * grid[:, :-lag]
        if (pairs := np.isfinite(products).sum()) < FEWEST_PAIRS or not residuals.var():
            break
        # With no gaps this divides by the number of days, as is usual.
        covariance = np.nansum(products) / min(pairs + lag * len(known_years), len(residuals))
        correlations.append(covariance / residuals.var())
        partial = np.linalg.lstsq(toeplitz(correlations[:-1]), correlations[1:])[0][-1]
        band = float(ndtri(0.975) / np.sqrt(pairs))
        checks += [
            Check("autocorrelation", lag, correlations[-1], 0, -band, band),
            Check("partial_autocorrelation", lag, partial, 0, -band, band),
        ]
    return checks
