"""A simulated stream with a weir and spawning surveys, and one with surveys alone."""

from __future__ import annotations

import re

import numpy as np
import pandas as pd

from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.weirs import records
from fishway.simulate.weirs.stream import Stream, spawn
from fishway.simulate.weirs.truths import record_truths

__all__ = ["MEAN_RETURNS", "Stream", "simulate", "spawn", "write_stream"]

MEAN_RETURNS = {
    ("wild", 3): 70,
    ("wild", 4): 380,
    ("wild", 5): 130,
    ("hatchery", 3): 70,
    ("hatchery", 4): 260,
    ("hatchery", 5): 40,
}


def simulate(basin: SimulatedBasin) -> None:
    for stream, years, size in (
        (Stream("Picket Creek"), range(2021, 2025), 1.0),
        (Stream("Gravel Creek", has_weir=False), range(2023, 2025), 0.5),
    ):
        rng = basin.generator(f"weirs/{stream.place}")
        runs = []
        for year in years:
            strength = size * min(basin.scale, 1) * rng.lognormal(0, 0.25)
            returns = {group: rng.poisson(mean * strength) for group, mean in MEAN_RETURNS.items()}
            runs.append(spawn(stream, rng, year, returns))
        write_stream(basin, stream, pd.concat(runs))


def write_stream(basin: SimulatedBasin, stream: Stream, fish: pd.DataFrame) -> None:
    """Write the field records of fish made by `spawn`, and record the truth behind them."""
    name = re.sub(r"\W+", "_", stream.place.lower())
    fish = fish.reset_index(drop=True)
    fish["sample_id"] = f"{name}-" + fish.index.astype(str)
    fish["reach"] = np.take(records.REACHES, fish.is_above_weir.astype(int) + fish.is_above_trap)
    tables = {
        "redds": records.redds(stream, fish),
        "carcasses": records.carcasses(stream, fish),
        "ages": records.ages(fish),
        "transects": records.transects(stream),
        "harvest": records.harvest(stream, fish),
    }
    if stream.has_weir:
        tables["trapping"] = records.trapping(stream, fish)
    for kind, table in tables.items():
        basin.write(f"weirs/{name}_{kind}.csv", table)
    record_truths(basin, stream, fish)
