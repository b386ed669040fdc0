"""Adults reduced to the counts that the conversion density reads, and its draws unpacked."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import scipy
from scipy.special import expit, logit

from fishway.estimators.diagnostics import Diagnostics
from fishway.estimators.estimate import Floats, Ints
from fishway.estimators.river.conversion_density import (
    MIN_INTERCEPT,
    ConversionData,
    entry,
    log_density,
    year_slope,
)
from fishway.estimators.sampling import Effort, sample_posterior

# Arrivals within 2% of one travel time share its mean, which is exact to second order.
TRAVEL_TIME_RESOLUTION = 0.02
# Grid steps to a standard deviation. The normal model needs more, for travel time is steep near 0.
LOGNORMAL_STEPS, NORMAL_STEPS = 2.5, 5.0
# A prior that only excludes values below the floor leaves far more room above it than this.
PRESSED_EXCESS = 0.05


@dataclass(frozen=True)
class Migrants:
    """One row a fish. `rates` are on the scale where they are normal, and NaN for a death."""

    rates: Floats
    design: Floats
    years: Ints
    classes: Ints
    reach_km: float
    is_lognormal: bool

    def travel_days(self, rates: Floats) -> Floats:
        with np.errstate(divide="ignore"):
            speed = np.exp(rates) if self.is_lognormal else np.maximum(rates, 0)
            return np.asarray(self.reach_km / speed)


@dataclass(frozen=True)
class ConversionPosterior:
    coefficients: Floats
    rate_sds: Floats
    intercept: Floats
    slope: Floats
    year_sd: Floats
    year_slopes: Floats
    year_conversion: Floats
    diagnostics: Diagnostics

    @property
    def presses_on_bound(self) -> bool:
        return bool(np.quantile(self.intercept, 0.95) < MIN_INTERCEPT + PRESSED_EXCESS)


def sample_conversion(migrants: Migrants, generator: np.random.Generator) -> ConversionPosterior:
    data, start = conversion_data(migrants)
    terms = len(data.origin)
    at = terms + len(data.arrivals)
    jitter = np.full(len(start), 0.5)
    jitter[terms:at], jitter[at + 1] = 0.05, 0.1 / data.year_days.mean()
    posterior = sample_posterior(
        log_density,
        tuple(data),
        start,
        generator,
        jitter=jitter,
        effort=Effort(tune=300),
        entry=entry,
    )
    positions = posterior.positions
    coefficients = data.origin + positions[:, :terms] @ data.spread.T
    sds = np.exp(positions[:, terms:at])
    excess = np.logaddexp(0, positions[:, at])
    intercept, slope = MIN_INTERCEPT + excess, positions[:, at + 1] - data.tilt * excess
    year_sd = np.exp(positions[:, at + 2])
    slopes = np.column_stack(
        [
            year_slope.py_func(intercept, slope, year_sd, shocks, year, data)[0]
            for year, shocks in enumerate(positions[:, at + 3 :].T)
        ]
    )
    conversion = _year_conversion(migrants, data, coefficients, sds, intercept, slopes)
    return ConversionPosterior(
        coefficients, sds, intercept, slope, year_sd, slopes, conversion, posterior.diagnostics
    )


def conversion_data(migrants: Migrants) -> tuple[ConversionData, Floats]:
    """What the density reads, and a position near its mode."""
    arrived = np.isfinite(migrants.rates)
    design, rates = migrants.design[arrived], migrants.rates[arrived]
    origin = np.linalg.lstsq(design, rates)[0].astype(float)
    members = [migrants.classes[arrived] == kind for kind in range(migrants.classes.max() + 1)]
    residuals = rates - design @ origin
    sds = np.array(
        [max(np.sqrt(np.mean(residuals[rows] ** 2)), 0.01 * rates.std()) for rows in members]
    )
    joined = np.column_stack([design, rates])

    days = migrants.travel_days(rates)
    bins = np.column_stack(
        [migrants.years[arrived], np.round(np.log(days) / TRAVEL_TIME_RESOLUTION)]
    )
    bins, bin_of, in_bin = np.unique(bins, axis=0, return_inverse=True, return_counts=True)
    deaths, in_row = np.unique(
        np.column_stack([migrants.years, migrants.classes, migrants.design])[~arrived],
        axis=0,
        return_counts=True,
    )
    means = migrants.design @ origin
    spacing = sds.min() / (LOGNORMAL_STEPS if migrants.is_lognormal else NORMAL_STEPS)
    grid = np.arange(means.min() - 9 * sds.max(), means.max() + 9 * sds.max(), spacing)

    fish = np.bincount(migrants.years)
    arrivals = np.bincount(migrants.years, arrived)
    share = (arrivals + 0.5) / (fish + 1)
    # Slow fish are the likeliest to die, so they say the most about the slope.
    steepness = np.clip(MIN_INTERCEPT + 0.5 - logit(share.mean()), 0, 4) / days.mean()
    telling_days = float(np.average(days, weights=expit(steepness * days - MIN_INTERCEPT)))
    year_means = (np.bincount(migrants.years[arrived], days, len(fish)) + days.mean()) / (
        arrivals + 1
    )
    year_days = year_means * telling_days / days.mean()
    data = ConversionData(
        origin=origin,
        spread=sds.mean() * np.linalg.cholesky(np.linalg.inv(design.T @ design)),
        prior_scales=np.array([10.0] + [2.5] * (len(origin) - 1)),
        products=np.array([joined[rows].T @ joined[rows] for rows in members]),
        arrivals=np.array([float(rows.sum()) for rows in members]),
        arrival_years=bins[:, 0].astype(np.int64),
        arrival_days=np.bincount(bin_of, days) / in_bin,
        arrival_counts=in_bin.astype(np.float64),
        death_design=np.ascontiguousarray(deaths[:, 2:]),
        death_years=deaths[:, 0].astype(np.int64),
        death_classes=deaths[:, 1].astype(np.int64),
        death_counts=in_row.astype(np.float64),
        grid=grid,
        grid_days=migrants.travel_days(grid),
        year_logits=logit(share),
        year_days=year_days,
        year_variances=1 / (year_days**2 * (fish + 1) * share * (1 - share)),
        tilt=1 / telling_days,
    )
    own_slopes = (data.year_logits - MIN_INTERCEPT - 0.5) / year_days
    year_sd = np.sqrt(own_slopes.var() + data.year_variances.min())
    hierarchy = [-0.4, own_slopes.mean() + 0.5 * data.tilt, np.log(year_sd)]
    return data, np.concatenate(
        [np.zeros(len(origin)), np.log(sds), hierarchy, np.zeros(len(fish))]
    )


def _year_conversion(
    migrants: Migrants,
    data: ConversionData,
    coefficients: Floats,
    sds: Floats,
    intercept: Floats,
    slopes: Floats,
) -> Floats:
    """Each draw's expected conversion for each year's fish, shaped (draw, year).

    A year's mean rates keep their fitted shape and shift with the draw: exact to first order.
    """
    centre = coefficients.mean(axis=0)
    can_arrive = np.isfinite(data.grid_days)
    grid, days = data.grid[can_arrive], data.grid_days[can_arrive]
    spacing = data.grid[1] - data.grid[0]
    expected = np.zeros(slopes.shape)
    for year in range(slopes.shape[1]):
        survival = expit(intercept[:, None] + slopes[:, [year]] * days)
        for kind, sd in enumerate(sds.T):
            design = migrants.design[(migrants.years == year) & (migrants.classes == kind)]
            if not len(design):
                continue
            shifts = (coefficients - centre) @ design.mean(axis=0)
            for mean, fish in _quadrature(design @ centre, float(sd.mean())):
                scores = (grid - mean - shifts[:, None]) / sd[:, None]
                weights = np.exp(-(scores**2) / 2) * spacing / (sd[:, None] * np.sqrt(2 * np.pi))
                expected[:, year] += fish * (weights * survival).sum(axis=1)
    return expected / np.bincount(migrants.years)


def _quadrature(means: Floats, sd: float) -> list[tuple[float, float]]:
    """A few weighted mean rates that stand for the fish in any sum that is smooth over `sd`."""
    if np.ptp(means) < 1e-6 * sd:
        return [(float(means[0]), float(len(means)))]
    nodes = np.linspace(means.min(), means.max(), int(np.clip(np.ptp(means) / sd + 1, 4, 30)))
    weights = scipy.interpolate.CubicSpline(nodes, np.eye(len(nodes)))(means).sum(axis=0)
    return list(zip(nodes, weights, strict=True))
