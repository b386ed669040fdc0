"""Emigrants passing a screw trap day by day, and what the trap sees of them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

MOST_MARKED_IN_A_DAY = 30
CONDITION_FACTOR = 1.08


@dataclass(frozen=True)
class Growth:
    asymptote_mm: float
    per_month: float
    months_at_zero: float


CHINOOK_GROWTH = Growth(110, 0.18, 5)
STEELHEAD_GROWTH = Growth(240, 0.045, 0)


@dataclass(frozen=True)
class Season:
    """When one life stage passes, as (month, day), and how its fish fare on the way to the dam."""

    life_stage: str
    years_after_cohort: int
    opens: tuple[int, int]
    closes: tuple[int, int]
    share: float
    survival_to_dam: float = 0.0

    def days(self, cohort_year: int) -> pd.DatetimeIndex:
        year = cohort_year + self.years_after_cohort
        return pd.date_range(pd.Timestamp(year, *self.opens), pd.Timestamp(year, *self.closes))


def fish_season(
    generator: np.random.Generator, days: pd.DatetimeIndex, emigrants: int, days_down: int = 0
) -> pd.DataFrame:
    """One row per day. Marks go back upstream and pass again that night, if the trap is in."""
    position = np.linspace(-2.5, 2.5, len(days))
    pulse = np.exp(-(position**2) / 2) * generator.lognormal(0, 0.3, len(days))
    passing = generator.multinomial(emigrants, pulse / pulse.sum())
    weekly_efficiency = generator.beta(16, 84, len(days) // 7 + 1)
    is_fished = np.ones(len(days), dtype=bool)
    is_fished[len(days) // 3 : len(days) // 3 + days_down] = False
    efficiency = weekly_efficiency[np.arange(len(days)) // 7] * is_fished
    catch = generator.binomial(passing, efficiency)
    marked = np.minimum(catch, MOST_MARKED_IN_A_DAY)
    marked[-1] = 0
    return pd.DataFrame(
        {
            "day": days,
            "passing": passing,
            "is_fished": is_fished,
            "catch": catch,
            "marked": marked,
            "recaptured": generator.binomial(marked, np.roll(efficiency, -1)),
        }
    )


def measure(generator: np.random.Generator, months_old: np.ndarray, growth: Growth) -> pd.DataFrame:
    """Fork lengths on a von Bertalanffy curve, and weights at a steady condition factor."""
    mean = growth.asymptote_mm * -np.expm1(-growth.per_month * (months_old - growth.months_at_zero))
    length = np.rint(generator.normal(mean, 6))
    condition = generator.normal(CONDITION_FACTOR, 0.08, len(length))
    return pd.DataFrame(
        {"fork_length_mm": length.astype(int), "weight_g": (condition * length**3 / 1e5).round(1)}
    )
