"""CPU seconds for each river model, on simulated data of the size that the CSS report describes.

python -m benchmarks.river_speed [cohorts] [adults] [passage] [life_cycle]
"""

import sys
import time

import numpy as np

from benchmarks.river_studies import (
    columns,
    fitted_ascent,
    group_of,
    observed_cohorts,
    observed_seasons,
    route_of,
)
from fishway.estimators.river import dam_passage
from fishway.estimators.river.cohort_regression import regress_cohorts
from fishway.estimators.river.covariates import squared_from_mean
from fishway.estimators.river.detection_regression import regress_detection
from fishway.estimators.river.life_cycle import estimate_life_cycle
from fishway.simulate.river.adults import AdultReach, adult_conditions
from fishway.simulate.river.life_cycles import Population, release_broods


def cohorts(generator: np.random.Generator) -> str:
    """Ten groups over 21 years with the report's cohorts a year; four regressions for each."""
    total = 0
    for weeks in (6, 8, 8, 1, 4, 3, 3, 1, 6, 6):
        conditions, observed = observed_cohorts(21, weeks, 3000, generator)
        years, terms = conditions["year"].to_numpy(), columns(conditions)
        gas = generator.normal(115, 4, len(years))
        speed_terms = terms | {"release_day_squared": squared_from_mean(terms["release_day"])}
        regress_cohorts(observed["travel_days"].to_numpy(), years, speed_terms)
        for extra in ({}, {"mean_gas": gas}, {"maximum_gas": gas + generator.random(len(gas))}):
            regress_cohorts(observed["mortality"].to_numpy(), years, terms | extra, ("log", "sqrt"))
        total += len(years)
    return f"{total} cohorts in 10 groups, 40 all-subsets regressions"


def adults(generator: np.random.Generator) -> str:
    """One species and reach. The report's posterior SDs imply about 20,000 fish."""
    fish = adult_conditions(16, 20_000, generator)
    terms = columns(fish)
    for name in ("arrival_day", "temperature", "flow"):
        terms[f"{name}_squared"] = squared_from_mean(terms[name])
    _, fit = fitted_ascent(AdultReach(), fish, generator, terms)
    return f"20,000 adults in 16 years, {fit.diagnostics}"


def passage(generator: np.random.Generator) -> str:
    operations, truth, estimated, seasons = observed_seasons(18, 75, 1500, generator, 3000)
    years, days = operations["year"].to_numpy(), operations["day_of_year"].to_numpy(int)
    terms = columns(operations)
    terms |= {
        "surface_passage": (years > 2003) * 1.0,
        "screens": generator.integers(1, 9, len(days)) * 1.0,
    }
    fit = regress_detection(estimated.ravel(), years, days, terms)
    for season, probability in zip(seasons, truth, strict=True):
        for index in range(len(season.days)):
            dam_passage.direct_passage(1000.0, season, index)
        collected = np.full(75, 1000.0)
        dam_passage.total_over_fish("direct", collected, season, np.arange(75), probability)
        for method in ("direct", "predicted"):
            for level in (0.9, 0.95):
                dam_passage.total_over_days(method, collected, probability, generator, level)
    return f"18 years of 75 days, {len(fit.models)} models each left out year by year"


def life_cycle(generator: np.random.Generator) -> str:
    down, up = ("A", "B", "C", "D"), ("E", "F", "G", "H", "I")
    populations = [
        Population("upper", down, (*up, "J", "K"), "early"),
        Population("middle", down, (*up, "L"), "early"),
        Population("lower", down[1:], (*up[:-1], "M", "N"), "late"),
    ]
    releases = release_broods(
        populations, range(5), 1560, generator, traps={"upper": 2, "lower": 3}
    )
    routes = {population.name: route_of(population) for population in populations}
    fit = estimate_life_cycle(list(map(group_of, releases)), routes, generator)
    ranking = [(str(m.sharing), round(m.criterion.dic), m.diagnostics) for m in fit.models]
    return f"{len(releases)} release groups of 1,560 fish; model, DIC, diagnostics: {ranking}"


if __name__ == "__main__":
    for study in (cohorts, adults, passage, life_cycle):
        if study.__name__ in sys.argv or len(sys.argv) == 1:
            started = time.process_time()
            size = study(np.random.default_rng(1))
            print(f"{study.__name__}: {time.process_time() - started:.1f} s; {size}", flush=True)
