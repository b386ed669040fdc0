"""A whole simulated basin: every subject's files, and the truth behind them."""

import importlib
import importlib.util
import pkgutil
from pathlib import Path
from types import ModuleType

import fishway.simulate
from fishway.simulate.basin import SimulatedBasin

_NOTE = """# Simulated data

Every fish, site and count in this folder was made up by `fishway simulate` (seed {seed}, scale
{scale:g}). `_truth.csv` holds the true values, keyed as the `estimates` mart is.
"""
_UNTIDY = "Its seasons are untidy on purpose, and `_mishaps.csv` says what befell each.\n"
_UNTIDY_SEASONS = 4


def write_basin(folder: Path, seed: int = 1, scale: float = 1.0) -> None:
    """Run the `simulate` function of every subpackage of `fishway.simulate`."""
    basin = SimulatedBasin(folder, seed, scale)
    basin.path("README.md").write_text(_NOTE.format(seed=seed, scale=scale), encoding="utf-8")
    for subject in _subjects():
        importlib.import_module(f"fishway.simulate.{subject}").simulate(basin)
    basin.write_truth()


def write_untidy_basin(folder: Path, seed: int = 1, scale: float = 1.0) -> None:
    """A few seasons of each subject, each with its mishaps. `scale` multiplies the seasons."""
    basin = SimulatedBasin(folder, seed, is_untidy=True)
    note = _NOTE.format(seed=seed, scale=scale) + _UNTIDY
    basin.path("README.md").write_text(note, encoding="utf-8")
    for subject in untidy_subjects().values():
        subject.write_seasons(basin, max(round(_UNTIDY_SEASONS * scale), 1))
    basin.write_truth()


def untidy_subjects() -> dict[str, ModuleType]:
    """Each subject's module `untidy`, which has `MISHAPS` and `write_seasons(basin, n_seasons)`.

    Seasons are independent, and only their headline figures have a recorded truth.
    """
    names = {subject: f"fishway.simulate.{subject}.untidy" for subject in _subjects()}
    return {
        subject: importlib.import_module(name)
        for subject, name in names.items()
        if importlib.util.find_spec(name)
    }


def _subjects() -> list[str]:
    return [each.name for each in pkgutil.iter_modules(fishway.simulate.__path__) if each.ispkg]
