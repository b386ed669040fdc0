"""Simulated river studies, put in the form that the estimators take. Tests use them too."""

from collections import Counter
from collections.abc import Iterable

import numpy as np
import pandas as pd
from numpy.random import Generator

from fishway.estimators.estimate import Estimate, Floats
from fishway.estimators.juveniles.cormack_jolly_seber import m_array
from fishway.estimators.river.adult_conversion import AdultConversion, estimate_adult_conversion
from fishway.estimators.river.cohort_survival import cohort_survival
from fishway.estimators.river.covariates import Coefficient
from fishway.estimators.river.life_cycle_structure import ReleaseGroup, Route, Site, State
from fishway.estimators.river.sandford_smith import DailyDetection, Sightings, daily_detection
from fishway.simulate.river import bypass, smolt_cohorts
from fishway.simulate.river.adults import AdultReach, Ascent
from fishway.simulate.river.life_cycles import Population, Release


def columns(table: pd.DataFrame) -> dict[str, Floats]:
    return {name: table[name].to_numpy(float) for name in table if name != "year"}


def covers(estimate: Estimate, truth: float) -> bool:
    return estimate.lower is not None and estimate.lower <= truth <= (estimate.upper or np.inf)


def by_term(coefficients: Iterable[Coefficient]) -> dict[str, Coefficient]:
    return {coefficient.term: coefficient for coefficient in coefficients}


def observed_cohorts(
    years: int, weeks: int, fish: int, generator: Generator
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Each cohort's covariates; and its estimates beside the truth."""
    conditions = smolt_cohorts.cohort_conditions(years, weeks, generator)
    travel_times = smolt_cohorts.TRAVEL_TIME.draw(conditions, generator)
    rates = smolt_cohorts.MORTALITY.draw(conditions, generator)
    rows = []
    for travel_time, rate in zip(travel_times, rates, strict=True):
        cohort = smolt_cohorts.migrate_cohort(
            fish, travel_time, rate, [0.5, 1, 1.3, 1.6], [0.4] * 4, generator
        )
        codes = np.isfinite(cohort.days) @ 2 ** np.arange(4)
        histories = np.column_stack([np.ones(16), np.arange(16)[:, None] >> np.arange(4) & 1])
        survival = cohort_survival(m_array(histories, np.bincount(codes, minlength=16)), 2).survival
        days = cohort.days[:, 1][np.isfinite(cohort.days[:, 1])]
        rows.append(
            {
                "travel_days": days.mean(),
                "travel_days_se": days.std(ddof=1) / np.sqrt(len(days)),
                "survival": survival.estimate,
                "survival_se": survival.se,
                "mortality": -np.log(survival.estimate or np.nan) / days.mean(),
                "true_mortality": rate,
                "true_survival": cohort.survival,
                "fit": survival,
            }
        )
    return conditions, pd.DataFrame(rows)


def fitted_ascent(
    reach: AdultReach,
    adults: pd.DataFrame,
    generator: Generator,
    candidates: dict[str, Floats] | None = None,
) -> tuple[Ascent, AdultConversion]:
    ascent = reach.climb(adults, generator)
    fit = estimate_adult_conversion(
        ascent.travel_days,
        adults["year"].to_numpy(),
        candidates or columns(adults),
        reach.length_km,
        generator,
        is_lognormal=reach.is_lognormal,
    )
    return ascent, fit


def observed_seasons(
    years: int, days: int, fish: int, generator: Generator, replicates: int
) -> tuple[pd.DataFrame, Floats, Floats, list[DailyDetection]]:
    """Each day's covariates, its true and estimated detection, and each season's fit."""
    operations = bypass.dam_operations(years, days, generator)
    truth = bypass.detection_probability(operations, generator).reshape(years, days)
    estimated = np.full(truth.shape, np.nan)
    seasons = []
    for year, probability in enumerate(truth):
        catch = np.floor(bypass.trawl_catch(probability, fish, generator))
        cells = catch.value_counts(dropna=False).reset_index().to_numpy()
        sightings = Sightings(cells[:, 0], cells[:, 1].astype(int), cells[:, 2])
        seasons.append(daily_detection(sightings, generator, replicates))
        estimated[year, seasons[-1].days] = seasons[-1].probability
    return operations, truth, estimated, seasons


def route_of(population: Population) -> Route:
    *dams, ladder = population.adult_sites
    sites = [Site(name, "juvenile") for name in population.juvenile_sites]
    sites += [Site(name, "adult_dam") for name in dams]
    return Route((*sites, Site(ladder, "tributary", 1.0)), population.adult_group)


def group_of(release: Release) -> ReleaseGroup:
    cells = Counter()
    sea = len(release.population.juvenile_sites)
    sites = np.arange(release.is_seen.shape[1])
    codes = (release.ocean_ages << len(sites)) + release.is_seen @ 2**sites
    for code, fish in zip(*np.unique(codes, return_counts=True), strict=True):
        age, is_seen = code >> len(sites), code >> sites & 1
        occasions = [0, *(np.flatnonzero(is_seen) + 1).tolist()]
        states = [State(occasion, int(age) if occasion > sea else 0) for occasion in occasions]
        for cell in zip(states, [*states[1:], None], strict=True):
            cells[cell] += int(fish)
    name = release.population.name
    return ReleaseGroup(name, release.brood_year, release.life_stage, str(release.trap), 3, cells)
