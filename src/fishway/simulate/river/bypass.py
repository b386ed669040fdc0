"""Smolts passing a dam whose bypass catches a share that depends on how the dam is run."""

from __future__ import annotations

import numpy as np
import pandas as pd
from scipy.signal import lfilter
from scipy.special import expit, logit

from fishway.estimators.estimate import Floats

TYPICAL_DETECTION = 0.25
EFFECTS = {"spill_proportion": -3.0, "powerhouse_ratio": -0.5, "day_of_year": 0.008}
DAILY_SD, DAILY_CORRELATION = 0.2, 0.6
DAYS_TO_TRAWL, DAYS_TO_TRAWL_SD = 1.8, 0.25


def detection_probability(days: pd.DataFrame, generator: np.random.Generator) -> Floats:
    """One row a day, in order. The logit is linear in centred covariates, with AR(1) noise."""
    departures = days[list(EFFECTS)] - days[list(EFFECTS)].mean()
    shocks = generator.normal(0, DAILY_SD * np.sqrt(1 - DAILY_CORRELATION**2), len(days))
    noise = lfilter([1], [1, -DAILY_CORRELATION], shocks)
    return np.asarray(expit(logit(TYPICAL_DETECTION) + departures @ pd.Series(EFFECTS) + noise))


def run_timing(days: int) -> Floats:
    """Each day's share of a season's smolts."""
    shape = np.exp(-(np.linspace(-1.8, 1.8, days) ** 2) / 2)
    return np.asarray(shape / shape.sum())


def trawl_catch(probability: Floats, fish: int, generator: np.random.Generator) -> pd.DataFrame:
    """The tagged fish that the trawl finds in one season, with times in days from its start."""
    day = generator.choice(len(probability), fish, p=run_timing(len(probability)))
    passed = day + generator.random(fish)
    lag = DAYS_TO_TRAWL * generator.lognormal(0, DAYS_TO_TRAWL_SD / DAYS_TO_TRAWL, fish)
    is_detected = generator.random(fish) < probability[day]
    return pd.DataFrame({"dam": np.where(is_detected, passed, np.nan), "trawl": passed + lag})


def dam_operations(years: int, days: int, generator: np.random.Generator) -> pd.DataFrame:
    """Covariates for a dam that needs no river behind it. They drift as operations do."""
    year, day = np.divmod(np.arange(years * days), days)

    def drifting(mean: float, sd: float) -> Floats:
        drift = lfilter([np.sqrt(1 - 0.95**2)], [1, -0.95], generator.normal(size=len(day)))
        return np.asarray(mean + sd * drift)

    return pd.DataFrame(
        {
            "year": 2000 + year,
            "spill_proportion": drifting(0.4, 0.1),
            "day_of_year": 100.0 + day,
            "powerhouse_ratio": drifting(1.0, 0.4),
            "flow": drifting(280, 50),
            "temperature": drifting(10, 1) + 0.06 * day,
        }
    )
