"""Generations of spring Chinook: spawners, emigrants, smolts at the dam and adults back again."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

import numpy as np
import pandas as pd

from fishway.simulate.juveniles.screw_trap import Season
from fishway.simulate.weirs import Stream, spawn

CHINOOK_SEASONS = (
    Season("parr", 1, (7, 1), (8, 31), share=0.25, survival_to_dam=0.2),
    Season("presmolt", 1, (9, 1), (11, 20), share=0.5, survival_to_dam=0.3),
    Season("smolt", 2, (3, 1), (6, 30), share=0.25, survival_to_dam=0.55),
)
# Beverton-Holt: emigrants per female when there are few, and the most that the stream can rear.
EMIGRANTS_PER_FEMALE = 500
CAPACITY = 80_000
RETURN_TO_DAM = 0.03
DAM_TO_STREAM = 0.9
AGE_AT_RETURN = {3: 0.12, 4: 0.66, 5: 0.22}
FOUNDING_RETURN = 450
HATCHERY_RETURN = 150


@dataclass(frozen=True)
class Brood:
    """What became of one year's spawning. Emigrants and smolts are those from above the trap."""

    year: int
    emigrants: dict[str, int]
    smolts: int
    return_to_dam: int


def live(
    generator: np.random.Generator, stream: Stream, years: range, scale: float
) -> tuple[pd.DataFrame, list[Brood]]:
    """Every adult that returned in these years, and the brood that each year's spawners left."""
    ages, age_shares = list(AGE_AT_RETURN), list(AGE_AT_RETURN.values())
    due: Counter[tuple[int, int]] = Counter()

    def send_back(brood_year: int, adults: int) -> None:
        for age, count in zip(ages, generator.multinomial(adults, age_shares), strict=True):
            due[brood_year + age, age] += count

    for brood_year in range(years[0] - max(ages), years[0]):
        send_back(brood_year, generator.poisson(FOUNDING_RETURN * scale))
    runs, broods = [], []
    for year in years:
        returns = {("wild", age): due[year, age] for age in ages} | {
            ("hatchery", age): generator.poisson(HATCHERY_RETURN * scale * share)
            for age, share in AGE_AT_RETURN.items()
        }
        adults = spawn(stream, generator, year, returns)
        mothers = adults[adults.spawned & adults.is_female]
        brood = _rear(generator, year, mothers.is_above_trap, scale)
        send_back(year, generator.binomial(brood.return_to_dam, DAM_TO_STREAM))
        runs.append(adults)
        broods.append(brood)
    return pd.concat(runs), broods


def _rear(
    generator: np.random.Generator, year: int, is_above_trap: pd.Series, scale: float
) -> Brood:
    crowding = 1 + EMIGRANTS_PER_FEMALE * len(is_above_trap) / (CAPACITY * scale)
    per_female = EMIGRANTS_PER_FEMALE / crowding * generator.lognormal(0, 0.2)
    females = np.array([is_above_trap.sum(), (~is_above_trap).sum()])
    emigrants, smolts = {}, np.zeros(2, dtype=int)
    for season in CHINOOK_SEASONS:
        leaving = generator.poisson(females * per_female * season.share)
        emigrants[season.life_stage] = int(leaving[0])
        smolts += generator.binomial(leaving, season.survival_to_dam)
    returning = generator.binomial(smolts.sum(), RETURN_TO_DAM * generator.lognormal(0, 0.25))
    return Brood(year, emigrants, int(smolts[0]), int(returning))
