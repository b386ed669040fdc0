"""The preferred figures of untidy seasons, from their files, beside the truth."""

from __future__ import annotations

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from fishway.simulate.basin import SimulatedBasin, Truth
from fishway.simulate.example import untidy_subjects

KEYS = list(Truth._fields[:-1])
LEAST_COVERAGE, MOST_FAR_OFF = 0.9, 0.01


class Score(NamedTuple):
    """`coverage` and `far_off` are shares of the figures that are ok."""

    n_figures: int
    share_ok: float
    coverage: float
    far_off: float


def simulate(
    subjects: Sequence[str], folder: Path, seed: int, n_seasons: int, is_untidy: bool = True
) -> pd.DataFrame:
    """Writes the basin. Each truth has its subject, and the mishaps of its study."""
    truths = []
    for subject in subjects:
        basin = SimulatedBasin(folder, seed, is_untidy=is_untidy)
        untidy_subjects()[subject].write_seasons(basin, n_seasons)
        for truth in basin.truths:
            mishaps = [each.mishap for each in basin.mishaps if each.study_id == truth.study_id]
            truths.append(truth._asdict() | {"subject": subject, "mishaps": " ".join(mishaps)})
    return pd.DataFrame(truths)


def estimates_by(project: Path, basin: Path, out: Path) -> pd.DataFrame:
    """In a process of its own, since `project` may be a release's source."""
    subprocess.run(
        [sys.executable, "-P", Path(__file__).with_name("estimate.py"), basin, out],
        env=os.environ | {"PYTHONPATH": str(project / "src"), "FISHWAY_CORES": "1"},
        check=True,
    )
    return pd.read_parquet(out / "estimates.parquet")


def beside_truth(truths: pd.DataFrame, estimates: pd.DataFrame) -> pd.DataFrame:
    """A truth with no preferred estimate stays, as a figure that is not ok."""
    found = truths.merge(estimates[estimates.is_preferred], on=KEYS, how="left")
    error = (found.estimate - found.truth).abs()
    # A count has no interval, and must then be right.
    is_within = found.truth.between(
        found.lower.fillna(found.estimate) - 1e-9, found.upper.fillna(found.estimate) + 1e-9
    )
    return found.assign(
        is_ok=found.status == "ok",
        is_covered=is_within,
        is_far_off=(error > 0.25 * found.truth.abs()) & (error > 3 * found.se.fillna(0)),
    )


def as_released(released: pd.DataFrame, current: pd.DataFrame) -> pd.DataFrame:
    """Where a release preferred no method, it is judged on the one that is preferred now."""
    now = current.loc[current.is_preferred, [*KEYS, "method"]].assign(is_preferred_now=True)
    both = released.merge(now, on=[*KEYS, "method"], how="left")
    rank = 2 * both.is_preferred.eq(True) + both.is_preferred_now.eq(True)
    ordered = both.assign(rank=rank).sort_values(
        ["rank", "interval_level", "method"], ascending=False
    )
    return ordered.drop_duplicates(KEYS).assign(is_preferred=True)


def score(figures: pd.DataFrame) -> Score:
    ok = figures[figures.is_ok]
    return Score(len(figures), figures.is_ok.mean(), ok.is_covered.mean(), ok.is_far_off.mean())
