"""Cohorts of smolts whose speed and mortality follow the river."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from fishway.estimators.estimate import Floats

TRAVEL_TIME_CV = 0.2


@dataclass(frozen=True)
class Response:
    """The log of the response is linear in the covariates' departures from their means."""

    typical: float
    effects: Mapping[str, float]
    year_sd: float
    year_slope_sd: float
    cohort_sd: float

    def draw(self, cohorts: pd.DataFrame, generator: np.random.Generator) -> Floats:
        departures = cohorts - cohorts.mean()
        years, year_of = np.unique(cohorts["year"], return_inverse=True)
        intercepts, slopes = generator.normal(size=(2, len(years)))[:, year_of]
        logs = (
            sum(effect * departures[name] for name, effect in self.effects.items())
            + self.year_sd * intercepts
            + self.year_slope_sd * slopes * departures["release_day"]
            + generator.normal(0, self.cohort_sd, len(cohorts))
        )
        return np.asarray(self.typical * np.exp(logs))


TRAVEL_TIME = Response(
    10.0,
    {"release_day": -0.01, "water_transit_days": 0.06, "powerhouse_passages": 0.3},
    0.08,
    0.003,
    0.04,
)
MORTALITY = Response(0.04, {"release_day": 0.01, "powerhouse_passages": 0.6}, 0.12, 0.0, 0.08)


@dataclass(frozen=True)
class Cohort:
    """`days` is (fish, site): days from release to each detection, NaN where there was none."""

    days: Floats
    survival: float
    survivors_travel_days: float


def migrate_cohort(
    fish: int,
    travel_days: float,
    mortality: float,
    distances: Sequence[float],
    detection: Sequence[float],
    generator: np.random.Generator,
) -> Cohort:
    """`distances` are in lengths of the reach, whose end is at 1. Mortality is constant."""
    shape = TRAVEL_TIME_CV**-2
    days = generator.gamma(shape, travel_days / shape, (fish, 1)) * np.array(distances)
    is_alive = days < generator.exponential(1 / mortality, (fish, 1))
    is_seen = is_alive & (generator.random(days.shape) < np.array(detection))
    thinning = 1 + mortality * travel_days / shape
    return Cohort(np.where(is_seen, days, np.nan), thinning**-shape, travel_days / thinning)


def cohort_conditions(years: int, weeks: int, generator: np.random.Generator) -> pd.DataFrame:
    """Covariates for cohorts that need no daily river behind them."""
    year, week = np.divmod(np.arange(years * weeks), weeks)

    def varying(mean: float, between_years: float, within: float) -> Floats:
        return generator.normal(mean, between_years, years)[year] + generator.normal(
            0, within, len(year)
        )

    return pd.DataFrame(
        {
            "year": 2000 + year,
            "release_day": 94.0 + 7 * week,
            "water_transit_days": varying(11, 2, 1.2) - 0.3 * week,
            "powerhouse_passages": varying(1.5, 0.25, 0.2),
            "temperature": varying(9, 0.7, 0.7) + 0.4 * week,
            "spill_proportion": varying(0.35, 0.06, 0.04),
        }
    )
