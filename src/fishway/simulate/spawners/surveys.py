"""What weekly survey crews see of simulated fish. Dates are days, as in `fish`."""

from __future__ import annotations

import numpy as np
import pandas as pd

from fishway.simulate.spawners.fish import on_the_grounds

DAYS = np.arange(0, 113, 7)
PEAK_DAY = 42
LIVE_FISH_SEEN = 0.8
REDDS_SEEN = 0.88
CARCASSES_FOUND = 0.4
CARCASSES_FIT_TO_TAG = 0.8


def _reach_days(supplemental: str | None) -> list[tuple[str, int]]:
    """Every reach every week, except that a supplemental one is walked once, at the peak."""
    return [
        (reach, int(day))
        for reach in ("lower", "middle", "upper")
        for day in ([PEAK_DAY] if reach == supplemental else DAYS)
    ]


def live_counts(
    fish: pd.DataFrame, rng: np.random.Generator, supplemental: str | None = None
) -> pd.DataFrame:
    spawners = fish[fish.fate == "spawned"]
    reaches = spawners.reach.to_numpy(str)
    arrives, dies = spawners.arrives.to_numpy(), spawners.dies.to_numpy()
    counts = pd.DataFrame(_reach_days(supplemental), columns=["reach", "day"])
    present = [
        np.sum((reaches == reach) & (arrives <= day) & (day < dies)) for reach, day in counts.values
    ]
    return counts.assign(
        live=rng.binomial(present, LIVE_FISH_SEEN), supplemental=counts.reach == supplemental
    )


def redds(
    fish: pd.DataFrame, rng: np.random.Generator, visible: float = REDDS_SEEN
) -> pd.DataFrame:
    """One row per redd, on the survey after it was dug, along a stream that runs north-east."""
    dug = fish[(fish.fate == "spawned") & (fish.sex == "female")]
    seen = dug[rng.random(len(dug)) < visible]
    upstream = seen.reach.map({"lower": 0, "middle": 1, "upper": 2}) + rng.random(len(seen))
    return pd.DataFrame(
        {
            "day": DAYS[np.searchsorted(DAYS[:-1], seen.arrives)],
            "reach": seen.reach,
            "latitude": (46 + 0.02 * upstream).round(5),
            "longitude": (-123 + 0.03 * upstream).round(5),
        }
    )


def carcass_handlings(
    fish: pd.DataFrame, rng: np.random.Generator, days: np.ndarray = DAYS
) -> pd.DataFrame:
    """One row each time a carcass is picked up, indexed as the fish.

    A carcass fit to tag is tagged and put back. Any other is cut up, as is one found again.
    """
    dead = on_the_grounds(fish)
    lying = (dead.dies.to_numpy()[:, None] <= days) & (dead.vanishes.to_numpy()[:, None] > days)
    found = lying & (rng.random(lying.shape) < CARCASSES_FOUND)
    is_tagged = rng.random(len(dead)) < CARCASSES_FIT_TO_TAG
    times_found = found.cumsum(axis=1)
    carcass, survey = np.nonzero(found & (times_found <= 1 + is_tagged[:, None]))
    is_first = times_found[carcass, survey] == 1
    return dead.iloc[carcass].assign(
        day=days[survey],
        is_first=is_first,
        is_tagged=is_tagged[carcass],
        released=is_first & is_tagged[carcass],
    )


def weir_tags(
    fish: pd.DataFrame, recoveries: pd.DataFrame, rng: np.random.Generator, tagged_share: float
) -> pd.DataFrame:
    """One row per fish tagged at a leaky weir, or recovered above it, or both."""
    passed = fish[fish.fate != "removed"]
    is_tagged = rng.random(len(passed)) < tagged_share
    rows = passed.assign(
        tagged_day=np.floor(passed.arrives - 3).where(is_tagged), recovered_day=recoveries.day
    )
    return rows[rows.tagged_day.notna() | rows.recovered_day.notna()]
