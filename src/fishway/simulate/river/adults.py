"""Adults that climb a reach at a rate set by the river, and die more the longer they take."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from scipy.special import expit

from fishway.estimators.estimate import Floats


@dataclass(frozen=True)
class Ascent:
    """`travel_days` is NaN for a fish that died. `conversion` is each year's expected share."""

    travel_days: Floats
    conversion: dict[int, float]


@dataclass(frozen=True)
class AdultReach:
    """The rate, in km a day, is lognormal or normal around the effects of centred covariates."""

    length_km: float = 230.0
    is_lognormal: bool = True
    mean_rate: float = 3.5
    effects: Mapping[str, float] = field(
        default_factory=lambda: {"temperature": 0.05, "flow": -0.003}
    )
    rate_sd: float = 0.38
    interrupted_rate_sd: float = 0.38
    intercept: float = 3.8
    slope: float = -0.25
    year_sd: float = 0.04

    def climb(self, adults: pd.DataFrame, generator: np.random.Generator) -> Ascent:
        departures = adults - adults.mean()
        means = self.mean_rate + sum(
            effect * departures[name] for name, effect in self.effects.items()
        )
        sds = np.where(adults.get("interrupted", 0), self.interrupted_rate_sd, self.rate_sd)
        years, year_of = np.unique(adults["year"], return_inverse=True)
        slopes = (self.slope + self.year_sd * generator.standard_t(3, len(years)))[year_of]

        # The first row is the run itself; the rest are reruns, to find what it was expected to do.
        rates = generator.normal(means, sds, (40, len(adults)))
        speeds = np.exp(rates) if self.is_lognormal else rates
        days = self.length_km / np.maximum(speeds, 1e-9)
        chances = np.where(speeds > 0, expit(self.intercept + slopes * days), 0)
        expected = np.bincount(year_of, chances[1:].mean(axis=0)) / np.bincount(year_of)
        has_arrived = generator.random(len(adults)) < chances[0]
        return Ascent(
            np.where(has_arrived, days[0], np.nan), dict(zip(years.tolist(), expected, strict=True))
        )


def adult_conditions(years: int, fish: int, generator: np.random.Generator) -> pd.DataFrame:
    """Covariates for adults that need no daily river behind them."""
    year, day = generator.integers(years, size=fish), generator.normal(130, 14, fish).round()
    daily = generator.normal(size=(2, years, 366))[:, year, day.astype(int)]
    return pd.DataFrame(
        {
            "year": 2000 + year,
            "arrival_day": day,
            "temperature": 12 + 0.08 * (day - 130) + daily[0],
            "flow": generator.normal(280, 35, years)[year] + 30 * daily[1],
            "transported": (generator.random(fish) < 0.4).astype(float),
            "origin_distance": generator.choice([60.0, 150.0, 320.0, 480.0], fish),
        }
    )
