"""One season at a dam: fish arrive, climb the ladder, and are counted, trapped and read."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from fishway.estimators.estimate import Floats


@dataclass(frozen=True)
class Stock:
    """Fish with one origin, one run timing and one destination."""

    name: str
    fish: int
    peak_day: float
    spread_days: float = 14.0
    origin: str = "wild"
    final_sites: Mapping[str, float] | None = None  # the share that ends at each site
    female_share: float = 0.5
    age_shares: Mapping[int, float] = field(default_factory=lambda: {3: 0.1, 4: 0.65, 5: 0.25})


@dataclass(frozen=True)
class Dam:
    trap_rate: Floats  # one value for each day of the season; 0 while the trap is shut
    night_rate: float | Floats = 0.06  # for the season, or for each day
    reascension_rate: float | Floats = 0.05
    fallback_rate: float = 0.0  # of falling back for good
    tagged_share: float = 0.04  # of fish that arrive with a tag
    window_error: float = 0.05  # the standard deviation of a week's log miscount


@dataclass(frozen=True)
class Season:
    """`fish` has a row for each fish, `ascents` one for each climb, and `window` a count a day."""

    dam: Dam
    fish: pd.DataFrame
    ascents: pd.DataFrame
    window: Floats


def run_season(stocks: list[Stock], dam: Dam, rng: np.random.Generator) -> Season:
    days = len(dam.trap_rate)
    fish = pd.concat([_arrive(stock, rng) for stock in stocks])
    fish = fish[fish.day.between(0, days - 1)].reset_index(drop=True)
    fish["was_tagged"] = rng.random(len(fish)) < dam.tagged_share
    fish["fell_back"] = rng.random(len(fish)) < dam.fallback_rate

    climbs = rng.geometric(1 - np.full(days, dam.reascension_rate)[fish.day])
    ascents = fish.loc[fish.index.repeat(climbs)].rename_axis("fish").reset_index()
    ascents["ascent"] = ascents.groupby("fish").cumcount() + 1
    ascents["day"] = np.minimum(ascents.day + 2 * (ascents.ascent - 1), days - 1)
    ascents["is_night"] = rng.random(len(ascents)) < np.full(days, dam.night_rate)[ascents.day]
    ascents["is_trapped"] = rng.random(len(ascents)) < dam.trap_rate[ascents.day]
    fish["trapped_day"] = ascents[ascents.is_trapped].groupby("fish").day.min()

    by_day = np.bincount(ascents.day[~ascents.is_night], minlength=days)
    miscount = rng.lognormal(0, dam.window_error, days // 7 + 1)[np.arange(days) // 7]
    # Counters watch for 50 minutes of each hour, and their tally is expanded.
    tally = rng.binomial(by_day, 50 / 60)
    return Season(dam, fish, ascents, np.floor(tally * 1.2 * miscount + rng.random(days)))


def _arrive(stock: Stock, rng: np.random.Generator) -> pd.DataFrame:
    ages, shares = zip(*stock.age_shares.items(), strict=True)
    fish = pd.DataFrame(
        {
            "stock": stock.name,
            "origin": stock.origin,
            "day": np.rint(rng.normal(stock.peak_day, stock.spread_days, stock.fish)).astype(int),
            "is_female": rng.random(stock.fish) < stock.female_share,
            "age": rng.choice(ages, stock.fish, p=shares),
        }
    )
    if stock.final_sites:
        sites, shares = zip(*stock.final_sites.items(), strict=True)
        fish["final_site"] = rng.choice(sites, stock.fish, p=shares)
    return fish
