"""Fall Chinook, one row each, from their return to the loss of their carcass.

Time is in days from the first weekly survey.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

AGES = (3, 4, 5)
AGE_SHARES = {"hatchery": (0.35, 0.55, 0.10), "wild": (0.20, 0.65, 0.15)}
MARK_RATE = 0.96
WEEKLY_PERSISTENCE = 0.65


@dataclass(frozen=True)
class Run:
    """One stock's return to one place. Weirs and anglers take clipped fish only."""

    size: float
    hatchery_share: float = 0.4
    peak_day: float = 38.0
    stream_life_days: float = 8.0
    removal_rate: float = 0.0
    harvest_rate: float = 0.0
    prespawn_rate: float = 0.05


def make_fish(run: Run, rng: np.random.Generator) -> pd.DataFrame:
    size = rng.poisson(run.size)
    is_hatchery = rng.random(size) < run.hatchery_share
    age = np.where(is_hatchery, *(rng.choice(AGES, size, p=p) for p in AGE_SHARES.values()))
    is_clipped = is_hatchery & (rng.random(size) < MARK_RATE)
    fate = np.select(
        [
            is_clipped & (rng.random(size) < run.removal_rate),
            is_clipped & (rng.random(size) < run.harvest_rate),
            rng.random(size) < run.prespawn_rate,
        ],
        ["removed", "harvested", "died"],
        "spawned",
    )
    arrives = rng.normal(run.peak_day, 8, size)
    dies = arrives + rng.gamma(8, run.stream_life_days / 8, size)
    return pd.DataFrame(
        {
            "origin": np.where(is_hatchery, "hatchery", "wild"),
            "is_clipped": is_clipped,
            "age": age,
            "sex": rng.choice(["female", "male"], size),
            "fork_length_mm": np.maximum(rng.normal(460 + 90 * age, 45), 600).astype(int),
            "fate": fate,
            "arrives": arrives,
            "dies": dies,
            "vanishes": dies + rng.exponential(-7 / np.log(WEEKLY_PERSISTENCE), size),
            "reach": rng.choice(["lower", "middle", "upper"], size, p=[0.5, 0.35, 0.15]),
        }
    )


def on_the_grounds(fish: pd.DataFrame) -> pd.DataFrame:
    """The fish that leave a carcass."""
    return fish[fish.fate.isin(["spawned", "died"])]
