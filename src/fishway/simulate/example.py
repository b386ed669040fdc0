"""A whole simulated basin: every subject's files, and the truth behind them."""

import importlib
import pkgutil
from pathlib import Path

import pandas as pd

import fishway.simulate
from fishway.simulate.basin import SimulatedBasin, Truth

_NOTE = """# Simulated data

Every fish, site and count in this folder was made up by `fishway simulate` (seed {seed}, scale
{scale:g}). `_truth.csv` holds the true values, keyed as the `estimates` mart is.
"""


def write_basin(folder: Path, seed: int = 1, scale: float = 1.0) -> None:
    """Run the `simulate` function of every subpackage of `fishway.simulate`."""
    basin = SimulatedBasin(folder, seed, scale)
    basin.path("README.md").write_text(_NOTE.format(seed=seed, scale=scale), encoding="utf-8")
    for subject in pkgutil.iter_modules(fishway.simulate.__path__):
        if subject.ispkg:
            importlib.import_module(f"fishway.simulate.{subject.name}").simulate(basin)
    truths = pd.DataFrame(basin.truths, columns=list(Truth._fields))
    basin.write("_truth.csv", truths.astype({"year": "Int64"}))
