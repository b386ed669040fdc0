"""The joint log density of adult migration rate and conversion, with its gradient.

A fish that arrived gives its rate and its survival. For one that died the rate is summed out over a
fixed grid, so the cost of a death is a few dozen multiplications and no parameter.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numba import carray

from fishway.estimators.estimate import Floats, Ints
from fishway.estimators.kernels import kernel
from fishway.estimators.native_density import Pointer, cube, hand_back, matrix, number

MIN_INTERCEPT = 3.0
# A normal density is summed this many standard deviations each way.
REACH = 5.5


class ConversionData(NamedTuple):
    """Rates are on the scale where they are normal. A fish's class picks its rate's spread."""

    # Coefficients are `origin + spread @ position`, which makes them nearly independent.
    origin: Floats
    spread: Floats
    prior_scales: Floats
    # Arrivals: cross-products of (covariates, rate) by class, and counts by year and travel time.
    products: Floats
    arrivals: Floats
    arrival_years: Ints
    arrival_days: Floats
    arrival_counts: Floats
    # Deaths, one row for each distinct year, class and covariates, in order of year.
    death_design: Floats
    death_years: Ints
    death_classes: Ints
    death_counts: Floats
    # Evenly spaced rates and their travel times; infinite where a fish would never arrive.
    grid: Floats
    grid_days: Floats
    # A rough normal likelihood for each year's slope, used only to shape the sampler's space.
    year_logits: Floats
    year_days: Floats
    year_variances: Floats
    # How far the slope falls as the intercept rises, to keep conversion as it is.
    tilt: float


@kernel(error_model="numpy")
def _student(value: float, scale: float) -> tuple[float, float]:
    """The log density of t(3, 0, scale) without its constant, and its slope in the value."""
    return -2 * np.log1p((value / scale) ** 2 / 3), -4 * value / (3 * scale**2 + value**2)


@kernel(error_model="numpy")
def _dot(left: Floats, right: Floats) -> float:
    """For vectors this short, quicker than BLAS both to compile and to run."""
    total = 0.0
    for index in range(len(left)):
        total += left[index] * right[index]
    return total


@kernel(error_model="numpy")
def year_slope(
    intercept: float, slope: float, year_sd: float, shock: float, year: int, data: ConversionData
) -> tuple[float, float, float, float]:
    """A year's slope; and the shrinkage, own-data slope and spread from which it is built.

    Scaling by the rough conditional posterior removes the funnel in rich and thin years alike.
    """
    shrinkage = data.year_variances[year] / (data.year_variances[year] + year_sd * year_sd)
    own = (data.year_logits[year] - intercept) / data.year_days[year]
    spread = year_sd * np.sqrt(shrinkage)
    return shrinkage * slope + (1 - shrinkage) * own + spread * shock, shrinkage, own, spread


@kernel(error_model="numpy")
def _death(
    mean: float, sd: float, dying: Floats, grid: Floats, grid_days: Floats
) -> tuple[float, float, float, float, float]:
    """One death's log probability, and its slopes in the mean, log sd, intercept and slope."""
    spacing, last_node = grid[1] - grid[0], len(grid) - 1.0
    centre, step = (mean - grid[0]) / spacing, spacing / sd
    if not (0 < centre < last_node and step < REACH):
        return -np.inf, 0.0, 0.0, 0.0, 0.0
    first, last = int(max(centre - REACH / step, 0.0)), int(min(centre + REACH / step, last_node))
    score = (first - centre) * step
    # Normal weights on an even grid follow from one another by two multiplications.
    weight, ratio = np.exp(-score * score / 2), np.exp(-step * (score + step / 2))
    decay = np.exp(-step * step)
    total = first_moment = second_moment = saved = saved_days = 0.0
    for node in range(first, last + 1):
        mass = weight * dying[node]
        total += mass
        first_moment += mass * score
        second_moment += mass * score * score
        if dying[node] < 1:
            saved += mass * (1 - dying[node])
            saved_days += mass * (1 - dying[node]) * grid_days[node]
        weight, ratio, score = weight * ratio, ratio * decay, score + step
    by_mean, by_log_sd = first_moment / (total * sd), second_moment / total - 1
    return np.log(total * step), by_mean, by_log_sd, -saved / total, -saved_days / total


@kernel(error_model="numpy")
def _log_likelihood(
    coefficients: Floats, sds: Floats, intercept: float, slopes: Floats, data: ConversionData
) -> tuple[float, Floats, Floats, float, Floats]:
    """With its slopes in the coefficients, the log sds, the intercept and the years' slopes."""
    terms, nodes = len(coefficients), len(data.grid)
    value = by_intercept = 0.0
    by_coefficient, by_log_sd, by_slope = np.zeros(terms), np.zeros(len(sds)), np.zeros(len(slopes))

    for kind in range(len(sds)):
        products, precision = data.products[kind], 1 / (sds[kind] * sds[kind])
        squares = products[terms, terms] - _dot(coefficients, products[terms])
        for term in range(terms):
            residual = products[term, terms] - _dot(coefficients, products[term])
            squares -= residual * coefficients[term]
            by_coefficient[term] += residual * precision
        value -= squares * precision / 2 + data.arrivals[kind] * np.log(sds[kind])
        by_log_sd[kind] += squares * precision - data.arrivals[kind]

    for row in range(len(data.arrival_days)):
        year, days, fish = data.arrival_years[row], data.arrival_days[row], data.arrival_counts[row]
        odds_against = np.exp(-intercept - slopes[year] * days)
        value -= fish * np.log(1 + odds_against)
        pull = fish * odds_against / (1 + odds_against)
        by_intercept += pull
        by_slope[year] += pull * days

    # Handing on all of `data` would count references to each of its arrays, death by death.
    design, grid, grid_days = data.death_design, data.grid, data.grid_days
    dying, tabled_year = np.zeros(nodes), -1
    for row in range(len(data.death_counts)):
        year, kind, fish = data.death_years[row], data.death_classes[row], data.death_counts[row]
        if year != tabled_year:
            tabled_year = year
            for node in range(nodes):
                days = grid_days[node]
                odds = np.exp(intercept + slopes[year] * days) if days < np.inf else 0.0
                dying[node] = 1 / (1 + odds)
        mean = 0.0
        for term in range(terms):
            mean += coefficients[term] * design[row, term]
        death = _death(mean, sds[kind], dying, grid, grid_days)
        value += fish * death[0]
        for term in range(terms):
            by_coefficient[term] += fish * death[1] * design[row, term]
        by_log_sd[kind] += fish * death[2]
        by_intercept += fish * death[3]
        by_slope[year] += fish * death[4]
    return value, by_coefficient, by_log_sd, by_intercept, by_slope


@kernel(error_model="numpy")
def log_density(position: Floats, *fields: Any) -> tuple[float, Floats]:
    """Position: coefficients, log rate sds, intercept, tilted slope, log year sd, year shocks.

    The intercept's excess over its floor is a softplus, which unlike exp keeps the tail light.
    """
    data = ConversionData(*fields)
    terms, classes, years = len(data.origin), len(data.arrivals), len(data.year_days)
    at = terms + classes
    coefficients, sds, slopes = np.zeros(terms), np.zeros(classes), np.zeros(years)
    for term in range(terms):
        coefficients[term] = data.origin[term] + _dot(data.spread[term], position)
    for kind in range(classes):
        sds[kind] = np.exp(position[terms + kind])
    excess, stretch = np.log1p(np.exp(position[at])), 1 / (1 + np.exp(-position[at]))
    intercept, slope = MIN_INTERCEPT + excess, position[at + 1] - data.tilt * excess
    year_sd = np.exp(position[at + 2])
    for year in range(years):
        slopes[year] = year_slope(intercept, slope, year_sd, position[at + 3 + year], year, data)[0]
    value, by_coefficient, by_log_sd, by_intercept, by_slopes = _log_likelihood(
        coefficients, sds, intercept, slopes, data
    )

    gradient = np.zeros(len(position))
    for term in range(terms):
        prior, pull = _student(coefficients[term], data.prior_scales[term])
        value += prior
        for column in range(terms):
            gradient[column] += (by_coefficient[term] + pull) * data.spread[term, column]
    for kind in range(classes):
        prior, pull = _student(sds[kind], 2.25)
        value += prior + position[terms + kind]
        gradient[terms + kind] = by_log_sd[kind] + pull * sds[kind] + 1

    intercept_prior, pull = _student(intercept - 5, 2.5)
    by_intercept += pull
    slope_prior, by_slope = _student(slope, 2.5)
    year_prior, pull = _student(year_sd, 2.25)
    by_log_year_sd = pull * year_sd + 1
    value += intercept_prior + slope_prior + year_prior + np.log(stretch) + position[at + 2]
    for year in range(years):
        shock = position[at + 3 + year]
        _, shrinkage, own, spread = year_slope(intercept, slope, year_sd, shock, year, data)
        prior, pull = _student(slopes[year] - slope, year_sd)
        value += prior + np.log(shrinkage) / 2
        total = by_slopes[year] + pull
        gradient[at + 3 + year] = total * spread
        by_slope += total * shrinkage - pull
        by_intercept -= total * (1 - shrinkage) / data.year_days[year]
        moved = shrinkage * (spread * shock - 2 * (1 - shrinkage) * (slope - own))
        by_log_year_sd += total * moved - pull * (slopes[year] - slope) - (1 - shrinkage)
    gradient[at] = (by_intercept - data.tilt * by_slope) * stretch + 1 - stretch
    gradient[at + 1], gradient[at + 2] = by_slope, by_log_year_sd
    return value, gradient


def entry(size: int, position: Pointer, gradient: Pointer, value: Pointer, data: Pointer) -> int:
    """`log_density` for the sampler, with the fields of `ConversionData` in their order."""
    result = log_density(
        carray(position, size),
        cube(data, 0).ravel(),
        matrix(data, 1),
        cube(data, 2).ravel(),
        cube(data, 3),
        cube(data, 4).ravel(),
        cube(data, 5).ravel().astype(np.int64),
        cube(data, 6).ravel(),
        cube(data, 7).ravel(),
        matrix(data, 8),
        cube(data, 9).ravel().astype(np.int64),
        cube(data, 10).ravel().astype(np.int64),
        cube(data, 11).ravel(),
        cube(data, 12).ravel(),
        cube(data, 13).ravel(),
        cube(data, 14).ravel(),
        cube(data, 15).ravel(),
        cube(data, 16).ravel(),
        number(data, 17),
    )
    return hand_back(result, gradient, value)
